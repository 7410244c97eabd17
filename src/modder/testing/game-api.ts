// `new_game`, as a spec file sees it.
import { JackinError } from "../../base/errors.js";
import type { Contents } from "../../game/sample/game-files.js";
import type { InitContext } from "../../loader/api/context.js";
import { dataMaker } from "../../loader/api/jackin-data.js";
import { contents, LuaBuffer } from "../../loader/api/lua-buffer.js";
import type { SettingValue } from "../../loader/mods/settings.js";
import { Allocation } from "../../lua/memory-budget.js";
import { boolean, kept, listOf, number, optional, size, text, u32, userdata } from "../../lua/parameters.js";
import { PlainError } from "../../lua/errors.js";
import {
  fn,
  type HostFunction,
  type Kept,
  type Parameter,
  Results,
  Userdata,
  type Value,
} from "../../lua/values.js";
import type { VariableValue } from "../../loader/live/game-variables.js";
import { luaFunction, luaStub, registersIn } from "./hooks/from-lua.js";
import { data, toLua } from "./lua-data.js";
import { pictureMethod } from "./picture-api.js";
import type { TestContext } from "./played-game.js";
import { checkSetup } from "./setup.js";
import { StubLink } from "./stub-link.js";
import { scratchFolder } from "./subject.js";
import { type RunResult, TestGame } from "./test-game.js";

/** Not a JackinError, so that it unwinds the spec's state, which can no longer be trusted. */
export class StubStoppedError extends Error {}

class LuaGame extends Userdata {
  static readonly luaName = "TestGame";
  readonly allocation = new Allocation(0);

  constructor(
    readonly game: TestGame,
    readonly link: StubLink | undefined,
  ) {
    super();
  }
}

const self = userdata(LuaGame);
/** A plain value, or a list of them. */
const setting: typeof data = (stack, index) =>
  stack.type(index) === "table" ? listOf(data)(stack, index) : data(stack, index);
const pathOrBytes: Parameter<Contents> = (stack, index) =>
  stack.type(index) === "string" ? (data(stack, index) as Contents) : contents(stack, index);
const idOrEvent: Parameter<number | string> = (stack, index) =>
  stack.type(index) === "string" ? text(stack, index) : u32(stack, index);
const toBuffer = (bytes: Uint8Array | undefined): Value => bytes && new LuaBuffer(new Uint8Array(bytes));

function runner(run: (game: TestGame) => RunResult): HostFunction {
  return fn([self], ({ game, link }) => {
    let outcome: RunResult | JackinError;
    try {
      outcome = run(game);
    } catch (error) {
      if (!(error instanceof JackinError)) throw error;
      outcome = error;
    }
    if (link?.wasCutShort) throw new StubStoppedError("a DLL stub never returned; look for an endless loop");
    if (outcome instanceof JackinError) throw new PlainError(outcome.message, { cause: outcome });
    return toLua(outcome);
  });
}

export function newGameFunction(
  context: InitContext,
  stubLibrary: Kept,
  flatten: Kept,
  testContext: TestContext,
): HostFunction {
  const { lua } = context;
  const makeData = dataMaker(context);
  lua.define(LuaGame, {
    name: LuaGame.luaName,
    methods: {
      run: runner((game) => game.run()),
      try_run: runner((game) => game.tryRun()),
      file: fn([self, text, text], ({ game }, archive, path) => toBuffer(game.file(archive, path))),
      data: fn([self, text], ({ game }, name) => makeData(game.gameData(name))),
      script: fn([self, text, text, u32], ({ game }, archive, mpak, address) =>
        game
          .script(archive, mpak, address)
          .map((entry) => testContext.text.noteEntry(entry, game.textPlace(mpak))),
      ),
      text: fn([self, text, text, u32], ({ game }, ...place) => game.text(...place)),
      tpl: fn([self, text, text, u32], ({ game }, ...place) => game.tpl(...place)),
      sound: fn(
        [self, u32, optional(u32)],
        ({ game }, id, language) => new Results([toBuffer(game.sound(id, language))]),
      ),
      sound_info: fn([self, idOrEvent, optional(u32)], ({ game }, ...sound) =>
        toLua(game.soundInfo(...sound)),
      ),
      sound_samples: fn(
        [self, idOrEvent, optional(u32), optional(u32), optional(u32)],
        ({ game }, ...range) => game.soundSamples(...range),
      ),
      picture: pictureMethod(lua, self),
      audio_files: fn([self], ({ game }) => game.audioFiles()),
      memory: fn([self, size, size], ({ game }, address, length) => toBuffer(game.memory(address, length))),
      mod_file: fn([self, text], ({ game }, path) => new Results([toBuffer(game.modFile(path))])),
      frames: fn([self, optional(number), optional(number)], ({ game }, count, dt) => game.frames(count, dt)),
      hold: fn([self, text], ({ game }, control) => game.hold(control)),
      release: fn([self, text], ({ game }, control) => game.release(control)),
      load_game: fn([self, number], ({ game }, which) => game.loadGame(which)),
      load_save: fn([self, pathOrBytes], ({ game }, save) => game.loadSave(save)),
      set_var: fn([self, text, data], ({ game }, name, value) => game.setVar(name, value as VariableValue)),
      var: fn([self, text], ({ game }, name) => new Results([game.var(name)])),
      set_gba: fn([self, u32, contents], ({ game }, address, bytes) => game.setGba(address, bytes)),
      gba: fn([self, u32, size], ({ game }, address, length) => toBuffer(game.gba(address, length))),
      save_hud: fn([self, text], ({ game }, path) => game.saveHud(path)),
      leave_game: fn([self], ({ game }) => game.leaveGame()),
      change_setting: fn([self, text, data], ({ game }, name, value) =>
        game.changeSetting(name, value as SettingValue),
      ),
      relaunch: fn([self], ({ game }) => game.relaunch()),
      hit: fn([self, text, optional(registersIn(lua, flatten))], ({ game }, ...hit) =>
        toLua(game.hit(...hit)),
      ),
      stub: fn([self, text, luaFunction], ({ game }, name, body) => {
        const memory = { read: game.gba.bind(game), write: game.setGba.bind(game) };
        game.stub(name, luaStub(lua, body, memory));
      }),
      captures: fn([self, text], ({ game }, control) => game.captures(control)),
      hud: fn([self], ({ game }) => toLua(game.hud())),
      log: fn([self], ({ game }) => game.log()),
      object: fn([self, text], ({ game }, name) => toLua(game.object(name))),
      click: fn([self, text], ({ game }, name) => game.click(name)),
      slide: fn([self, text, number], ({ game }, name, value) => game.slide(name, value)),
      settings: fn([self, text, optional(text)], ({ game }, ...place) => toLua(game.settings(...place))),
      set_setting: fn([self, text, text, setting, optional(text)], ({ game }, ...all) =>
        game.setSetting(...all),
      ),
      inspectors: fn([self], ({ game }) => game.inspectors()),
      toggle: fn([self, text, boolean], ({ game }, hook, isOn) => game.toggle(hook as "Spec", isOn)),
      played: fn([self], ({ game }) => toLua(game.played())),
    },
    metamethods: {
      __index: fn([self, text], ({ game }, key) =>
        toLua(
          new Map(Object.entries({ volume: game.volume, is_real: game.isReal, code: game.code })).get(key),
        ),
      ),
    },
  });
  return fn([data, optional(kept)], (setup, stubs) => {
    checkSetup(setup);
    const dlls = stubs && new StubLink(lua, stubLibrary, stubs);
    const folder = scratchFolder(testContext.folder);
    return new LuaGame(new TestGame({ ...testContext, folder, dlls }, setup), dlls);
  });
}
