// The host as the injector starts it: one request on standard input, which is a two-way pipe.
import { Channel } from "./channel.js";
import { launch, type Launch } from "./launch.js";
import { readCaller } from "./request.js";
import { runStage0Commands } from "./stage0.js";

const channel = new Channel(0);
let launched: Launch | undefined;

channel.handlers.set("run", ([caller]) => (launched = launch(channel, readCaller(caller))).plan);
channel.handlers.set("stage0", ([caller]) => {
  runStage0Commands(channel, readCaller(caller));
  return [];
});

channel.serveOne();
void launched?.finish();
