import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { transpile } from "../../src/formats/moducpp/index.js";
import { buildMod, newMod } from "../../src/index.js";
import { HeadlessScripts } from "../../src/modder/build/scripts/headless.js";
import { prepareRuntime, scriptFlags } from "../../src/modder/build/scripts/runtime.js";
import { findCompiler } from "../../src/modder/build/scripts/toolchain.js";
import { copyOfSample, scriptMod } from "../support/script-mods.js";
import { SCRIPT_CACHE } from "../support/script-runtime.js";
import { CLI, temporaryFolder } from "../support/workspace.js";
import { HUMAN_PAUSE_MS, medians, milliseconds, output, showRatio } from "./measure.js";

const [OBJECTS, FRAMES] = [1000, 2000];

/** Each adds to its object's x, and does nothing else. */
const MOVERS = {
  "Mover.cpp": `#include "ScriptRuntime.h"
    void TickUpdate(ScriptContext& ctx, float dt) { ctx.object->position.x += dt; }`,
  "Mover.moducpp": `public class Mover : ModuBehaviour {
    public float speed = 1.0f;
    void TickUpdate(MODU_obj, float dt) { obj->position.x += speed * dt; }
  }`,
};

/** The baseline is one run of the compiler, with the same flags, from the script's C++ to its library. */
async function rebuild(what, mod, source) {
  const runtime = await prepareRuntime(await findCompiler("windows"));
  const path = join(mod, source);
  const original = readFileSync(path, "utf8");
  const { code, usesHelpers } = transpile(source, original);
  const { plainCompile, link } = await scriptFlags(runtime, { usesHelpers });
  const plainSource = join(temporaryFolder(), "plain.cpp");
  writeFileSync(plainSource, code);
  const build = () => output(process.execPath, [CLI, "build", mod]);
  build();
  let edits = 0;
  const { edit, plain } = await medians({
    async edit() {
      writeFileSync(path, original.replace("SetUILabel(", `$&"${++edits}" + `));
      await setTimeout(HUMAN_PAUSE_MS);
      let printed;
      const time = milliseconds(() => (printed = build()));
      if (!printed.includes("wrote 1 file ")) throw new Error(`the build said ${printed}`);
      return time;
    },
    plain: () =>
      milliseconds(() =>
        output(runtime.compiler.path, [...plainCompile, plainSource, "-o", `${plainSource}.dll`, ...link]),
      ),
  });
  showRatio(`Rebuild of ${what}, to a plain compile`, edit, plain, "≤ 0.5×");
}

async function tick(name) {
  const object = (_, index) =>
    `[[object]]\nname = "o${index}"\n[[object.script]]\npath = "Assets/Scripts/${name}"\n`;
  const mod = scriptMod({
    [`Assets/Scripts/${name}`]: MOVERS[name],
    "scene.toml": Array.from({ length: OBJECTS }, object).join(""),
  });
  await buildMod(mod, { target: "host" });
  const scripts = new HeadlessScripts((await prepareRuntime(await findCompiler("host"))).library);
  scripts.open({ mod, libraries: join(mod, "Library/CompiledScripts/host") });
  scripts.frames(1, 1);
  if (scripts.object(`o${OBJECTS - 1}`).position[0] !== 1) throw new Error(JSON.stringify(scripts.takeLog()));
  const each = (run) => () => (milliseconds(run) * 1000) / FRAMES;
  const { frame, direct } = await medians({
    frame: each(() => scripts.frames(FRAMES)),
    direct: each(() => scripts.callDirectly(FRAMES)),
  });
  scripts.close();
  showRatio(`A frame of 1,000 ${name}, to direct calls`, frame, direct, "≤ 10×", "µs");
}

export async function scripts() {
  const usual = process.env.JACKIN_CACHE_DIR;
  process.env.JACKIN_CACHE_DIR = SCRIPT_CACHE;
  const fresh = newMod(join(temporaryFolder(), "new"), { kind: "scripts" }).folder;
  await rebuild("a new mod's script", fresh, "Assets/Scripts/Counter.moducpp");
  await rebuild("the battle timer", copyOfSample("battle-timer"), "Assets/Scripts/BattleTimer.moducpp");
  for (const name of Object.keys(MOVERS)) await tick(name);
  process.env.JACKIN_CACHE_DIR = usual;
}
