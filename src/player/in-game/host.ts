// What a host does for the injector that started it: one request, and whatever follows from that.
import { setImmediate } from "node:timers/promises";
import { textWithMod } from "../../base/diagnostic.js";
import { Inputs } from "../../base/files/inputs.js";
import { Game } from "../../game/game.js";
import { type Installation, installationOf } from "../../game/installation.js";
import type { Sources } from "../manager/view.js";
import type { Caller } from "./caller.js";
import type { Channel, Handlers } from "./channel.js";
import { LiveHost } from "./frames/serve.js";
import { speak } from "./language.js";
import { launch, usableCache } from "./launch.js";
import { LaunchLog } from "./launch-log.js";
import { addFromOverlay, saveFromOverlay } from "./launcher.js";
import { describeNativeMod } from "./native-mods.js";
import { revive } from "./replay/revival.js";
import { backUpSaves } from "./saves.js";
import { runStage0Commands } from "./stage0.js";
import { withAskedProfile } from "./profiles.js";

type Task = () => Promise<void>;

/** Events get their turn between two calls, since that is how a thread's end is heard of. */
async function serveForever(channel: Channel): Promise<void> {
  for (;;) {
    await setImmediate();
    channel.serveOne();
  }
}

/** `afterwards` takes what is left to do once the answer is sent. */
function requests(channel: Channel, caller: Caller, afterwards: (task?: Task) => void): Handlers {
  const log = new LaunchLog(channel);
  const cache = (): string => usableCache(caller, log);
  const sources = (): Sources => ({ game: new Game(caller.installation, new Inputs()), cache });
  const inProfile = <T>(task: () => T): T =>
    withAskedProfile({ installation: caller.installation, cache }, caller.profile ?? "", task);
  return {
    runMods(request) {
      const { answer, finish } = inProfile(() => launch(channel, caller, request));
      afterwards(finish);
      return answer;
    },
    reviveMods({ setup, done }) {
      revive(channel, caller, setup, done);
      afterwards(() => serveForever(channel));
    },
    runStage0Commands: () => runStage0Commands(channel, caller),
    backUpSaves: ({ played }) => backUpSaves(channel, caller, played),
    saveChoices: ({ choices }) => inProfile(() => saveFromOverlay(sources(), choices)),
    addDownloads: (request) => addFromOverlay(channel, sources(), request),
    describeNativeMod: ({ name }) =>
      describeNativeMod(caller.installation, name, {
        cache,
        warn: (warning) => log.add(textWithMod(warning)),
      }),
    startLiveLua({ setup }) {
      const host = new LiveHost(channel, setup, caller.pid);
      channel.on({ playFrame: (frame) => host.frame(frame) });
      afterwards(() => serveForever(channel));
    },
  };
}

/** Returns once the request is answered, with a promise of the rest. */
export function serveInjector(
  channel: Channel,
  openReader: (pid: number) => Caller["read"],
): Promise<void> | undefined {
  let rest: Task | undefined;
  channel.on({
    hello(hello) {
      speak(hello.language);
      let installation: Installation | undefined;
      let reader: Caller["read"] | undefined;
      const caller: Caller = {
        ...hello,
        // Not yet: the request may come much later, and only a request can answer with an error.
        get installation() {
          return (installation ??= installationOf(hello.exe));
        },
        read: (address, into) => (reader ??= openReader(hello.pid))(address, into),
      };
      channel.on(requests(channel, caller, (task) => (rest = task)));
    },
  });
  // The hello, then the request.
  channel.serveOne();
  channel.serveOne();
  return rest?.();
}
