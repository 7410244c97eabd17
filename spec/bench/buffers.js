import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { ensureDebianPackages } from "../../src/tooling/debian.js";
import { Workspace } from "../support/workspace.js";
import { medians, output, showRatio } from "./measure.js";
import { BENCH_FOLDER } from "./workload.js";

/** Prints the nanoseconds that one turn of the loop takes. */
const loop = (call) => `
  local buffer, turns = buffer or chaudloader.buffer.filled(0, 65536), 5000000
  local start = os.clock()
  for i = 1, turns do buffer:${call} end
  print((os.clock() - start) / turns * 1e9)`;

export async function buffers() {
  ensureDebianPackages(["gcc", "liblua5.4-dev"]);
  mkdirSync(BENCH_FOLDER, { recursive: true });
  const native = join(BENCH_FOLDER, "native-buffer");
  const flags = ["-O2", "-Wall", "-Wextra", "-Werror", "-I/usr/include/lua5.4"];
  output("gcc", [...flags, join(import.meta.dirname, "native-buffer.c"), "-llua5.4", "-o", native]);
  for (const call of ["get_u8(i & 0xFFF)", "set_u32_le(i & 0xFFF, i)"]) {
    const workspace = new Workspace().mod("m", loop(call));
    const times = await medians({
      native: () => Number(output(native, [loop(call)])),
      ours: () => Number(JSON.parse(workspace.jackin("run", "--json").stdout).mods[0].log[0]),
    });
    showRatio(
      `Buffer:${call.split("(")[0]}, against a native C userdata`,
      times.ours,
      times.native,
      "≤ 2.5×",
      "ns",
    );
  }
}
