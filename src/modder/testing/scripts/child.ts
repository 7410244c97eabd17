// A scripts' process, as the test's thread sees it.
import { join } from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";
import { packageRoot } from "../../../base/package.js";
import { KILL, type Order, type Reply, type Request } from "./messages.js";

/** For a process to start, or to end, on a busy machine. */
const PATIENCE_MS = 10_000;

let relay: Worker | undefined;

export class Child {
  private readonly channel = new MessageChannel();
  private readonly bell = new Int32Array(new SharedArrayBuffer(4));
  private ended: string | undefined;

  constructor(runtime: string, output: string) {
    relay ??= new Worker(join(packageRoot, "dist/script-relay.cjs"), { execArgv: [] });
    relay.unref();
    const order: Order = { runtime, output, port: this.channel.port2, bell: this.bell };
    relay.postMessage(order, [order.port]);
  }

  ask(request: Request): Reply {
    this.channel.port1.postMessage(request);
    const reply = this.receive(request.seconds * 1000 + PATIENCE_MS);
    if (reply) return reply;
    this.kill();
    return { ended: "it stopped answering" };
  }

  /** Returns once the process is gone. */
  kill(): void {
    this.channel.port1.postMessage(KILL);
    while (this.ended === undefined) if (!this.receive(PATIENCE_MS)) this.ended = "killed";
    this.channel.port1.close();
  }

  private receive(milliseconds: number): Reply | undefined {
    for (const deadline = Date.now() + milliseconds; this.ended === undefined;) {
      const rung = Atomics.load(this.bell, 0);
      const reply = receiveMessageOnPort(this.channel.port1)?.message as Reply | undefined;
      if (reply && "ended" in reply) this.ended = reply.ended;
      else if (reply) return reply;
      else if (Atomics.wait(this.bell, 0, rung, deadline - Date.now()) === "timed-out") return undefined;
    }
    return { ended: this.ended };
  }
}
