// Native mods for the host's tests: real headers and exports, and no code.
import { zipSync } from "fflate";
import { buildImage } from "../../src/game/sample/pe-image.js";

export const image = (contents) => buildImage({ text: Buffer.alloc(1), ...contents });
export const chumodImage = (contents) => image({ exports: ["chumod_init"], ...contents });
export const duskImage = (contents) => image({ exports: ["mod_init", "mod_tick"], ...contents });

export const zipOf = (files) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([name, data]) => [name, Buffer.from(data)]))),
  );

export const duskFile = (files) => zipOf({ "mod.dll": duskImage(), ...files });
