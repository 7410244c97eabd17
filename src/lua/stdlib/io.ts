// The host's half of `io`; runtime/io.lua has the rest.
import { openSync } from "node:fs";
import type { ModContext } from "../../api/context.js";
import { JackinError } from "../../errors.js";
import { toLuaSource } from "../../text/decode.js";
import { ArgumentError, optional, text } from "../parameters.js";
import { fn, Results, type Table } from "../values.js";
import { resolveFile } from "./file-gate.js";
import { anyFile, fileMethods, orFailure } from "./file-methods.js";
import { DiskFile, LuaFile, StandardStream } from "./file.js";
import { runCommand, temporaryFile } from "./os.js";

export function ioHost(context: ModContext): Table {
  const { lua, budget, log, inputs } = context;
  const type = {
    name: LuaFile.luaName,
    methods: { ...fileMethods(budget), lines: lua.runLibrary("runtime/lines.lua") },
    metamethods: {
      __close: fn([anyFile], (self) => self?.close()),
      __tostring: fn([anyFile], (self) => (self?.closed ? "file (closed)" : "file (open)")),
    },
  };
  lua.define(DiskFile, type);
  lua.define(StandardStream, type);

  const openFiles = new Set<DiskFile>();
  context.defer(() => openFiles.forEach((file) => file.close()));
  const open = (path: string, mode: string): DiskFile => {
    for (const file of openFiles) if (file.closed) openFiles.delete(file);
    const flags = mode.replace("b", "");
    // A missing file is among the recorded facts; any other failure may pass.
    const descriptor =
      flags === "r" && !inputs.stat(path) ? openSync(path, flags) : inputs.guard(() => openSync(path, flags));
    const file = new DiskFile(descriptor, {
      append: mode.startsWith("a"),
      text: !mode.includes("b"),
    });
    openFiles.add(file);
    return file;
  };
  /** A pipe or a device could block past the time limit. */
  const resolveRegular = (path: string, access: "read" | "write"): { path: string; name: string } => {
    const location = resolveFile(context, path, access);
    const stats = inputs.stat(location.path);
    if (stats?.isDirectory() || stats?.isFIFO()) throw new JackinError("it is not a file");
    return location;
  };
  const stream = (): StandardStream => new StandardStream((output) => log.write(output));

  return {
    stdin: stream(),
    stdout: stream(),
    stderr: stream(),
    type: fn([anyFile], (file) => new Results([file && (file.closed ? "closed file" : "file")])),
    open: fn([text, optional(text)], (path, mode = "r") => {
      if (!/^[rwa](\+?b?|b\+)$/.test(mode)) throw new ArgumentError(2, "invalid mode");
      return orFailure(path, () =>
        open(resolveRegular(path, /^rb?$/.test(mode) ? "read" : "write").path, mode),
      );
    }),
    /** A Lua file's text and its name in messages. */
    read_source: fn([text], (path) =>
      orFailure(`cannot open ${path}`, () => {
        const location = resolveRegular(path, "read");
        const file = open(location.path, "rb");
        const source = file.read(budget, Infinity);
        file.close();
        return new Results([toLuaSource(source), location.name]);
      }),
    ),
    tmpfile: fn([], () => orFailure("tmpfile", () => open(temporaryFile(context), "w+b"))),
    // The command runs to its end before a read, or on close after the writes.
    popen: fn([text, optional(text)], (command, mode = "r") => {
      if (mode !== "r" && mode !== "w") throw new ArgumentError(2, "invalid mode");
      const path = temporaryFile(context);
      const status = mode === "r" ? runCommand(context, command, { output: path }) : undefined;
      const pipe = open(path, mode);
      pipe.onClose = () => status ?? runCommand(context, command, { input: path });
      return pipe;
    }),
  };
}
