// Gives a fresh Lua state everything that a mod sees in one phase.
import { cut, didYouMean } from "../../base/text/phrases.js";
import { displayed, listOf, optional, rest, text } from "../../lua/parameters.js";
import { PlainError } from "../../lua/errors.js";
import { fn, type HostFunction, type Table, type Value } from "../../lua/values.js";
import { MANIFEST } from "../mods/file-names.js";
import { type Contexts, type Phase, PHASES } from "./context.js";
import { bridgeHost } from "./dll.js";
import { mergeHost } from "./merge-directory.js";
import type { Maker, Namespace } from "./namespace.js";
import { NAMESPACES } from "./namespaces.js";
import { requireHost } from "./require.js";
import { ioHost } from "./stdlib/io.js";
import { osHost } from "./stdlib/os.js";
import { timeHost } from "./stdlib/time.js";

type Context = Contexts[Phase];
type Tables = Record<string, Value>;

/** Each takes the `host` table, in this order. */
const RUNTIME = ["io", "dll", "stdlib", "time", "package", "require", "util", "compat"].map(
  (name) => `runtime/${name}.lua`,
);

/** lua-lib/hooks defines these. */
const HOOKS_ONLY = ["hook", "before", "after", "replace", "func", "send"];
const IN_HOOKS = `works only inside the game; use it in the file that hooks = "hooks.lua" in ${MANIFEST} names`;

function fail(message: string): never {
  throw new PlainError(message);
}

function worksOnly({ phases }: Namespace, verb: string): string {
  const either = (part: "when" | "file"): string => phases.map((phase) => PHASES[phase][part]).join(" or ");
  return `works only ${either("when")}; ${verb} ${either("file")}`;
}

/** Why the namespace is nil here, if it is. Mods test for one of these to learn where they run. */
function whyAbsent(namespace: Namespace, phase: Phase, isUnsafe: boolean): string | undefined {
  const { phases, unsafeOnly } = namespace;
  if (unsafeOnly && !isUnsafe) return `is nil in a safe mod; it needs unsafe = true in ${MANIFEST}`;
  return phases.includes(phase) || phases.includes("init") ? undefined : worksOnly(namespace, "use it in");
}

/** What init.lua has stays in the later phases and refuses calls, so that a module that both require still loads. */
function refusal(namespace: Namespace, member: string): HostFunction {
  const subject = namespace.calledIt ?? `${namespace.name}.${member}`;
  return fn([], () => fail(`${subject} ${worksOnly(namespace, "call it from")}`));
}

const membersOf = ({ members = {}, lua }: Namespace): string[] => [
  ...Object.keys(members),
  ...(lua?.defines ?? []),
];

/** What follows from the phase and the mod's rights alone, and so is the same for many states. */
class Layout {
  private readonly tables: { path: string[]; members: [string, Maker][] }[] = [];
  readonly inLua: NonNullable<Namespace["lua"]>[] = [];
  /** Why each name is nil. Of `jackin.hud.text`, that is `jackin.hud`. */
  readonly absent = new Map<string, string>();

  constructor(phase: Phase, isUnsafe: boolean) {
    for (const name of HOOKS_ONLY) this.absent.set(`jackin.${name}`, IN_HOOKS);
    const present = NAMESPACES.filter((namespace) => !whyAbsent(namespace, phase, isUnsafe));
    for (const namespace of NAMESPACES) {
      const { name, phases, members = {}, lua } = namespace;
      const path = name.split(".");
      const reason = whyAbsent(namespace, phase, isUnsafe);
      if (reason) {
        const isShared = present.some((other) => other.name === name);
        for (const one of isShared ? membersOf(namespace).map((member) => `${name}.${member}`) : [name])
          this.absent.set(one, reason);
      } else if (phases.includes(phase)) {
        this.tables.push({ path, members: Object.entries(members) });
        if (lua) this.inLua.push(lua);
      } else {
        const refusing = (member: string): [string, Maker] => [member, () => refusal(namespace, member)];
        this.tables.push({ path, members: membersOf(namespace).map(refusing) });
      }
    }
  }

  tablesFor(context: Context): Tables {
    const root: Tables = {};
    for (const { path, members } of this.tables) {
      let table = root;
      for (const key of path) table = (table[key] ??= {}) as Tables;
      for (const [member, make] of members) table[member] = make(context);
    }
    return root;
  }
}

/** What hooks.lua, whose own API is written in Lua, is to say of each name that only the other phases have. */
export function wordsForHooks(): Record<"refusals" | "absent", Record<string, string>> {
  const words: ReturnType<typeof wordsForHooks> = { refusals: {}, absent: {} };
  for (const namespace of NAMESPACES) {
    const names = membersOf(namespace).map((member) => `${namespace.name}.${member}`);
    if (namespace.phases.includes("init") && /^(jackin|chaudloader)\b/.test(namespace.name))
      for (const name of names) words.refusals[name] = `${name} ${worksOnly(namespace, "call it from")}`;
    else
      for (const name of namespace.name.includes(".") ? [namespace.name] : names)
        words.absent[name.split(".").at(-1)!] = `${name} ${worksOnly(namespace, "use it in")}`;
  }
  return words;
}

const layouts: Record<string, Layout> = {};

export function installGlobals(context: Context): void {
  const { lua, log, mod, phase } = context;
  const { unsafe } = mod.manifest;
  const layout = (layouts[`${phase} ${unsafe}`] ??= new Layout(phase, unsafe));
  const { absent, inLua } = layout;
  const bridge = context.phase === "init" ? bridgeHost(context) : undefined;
  const host: Table = {
    ...layout.tablesFor(context),
    unsafe,
    entry_point: PHASES[phase].file,
    print: fn([rest(displayed)], (values) => log.writeRow(values)),
    /** Raises an error at the mod's own line, however deep in the runtime it is called. */
    fail: fn([text], fail),
    did_you_mean: fn([text, listOf(text)], (typed, choices) => didYouMean(cut(typed, 40), choices)),
    note_nil: fn([text, optional(text)], (name, forNow) =>
      lua.hints.noteNil(name, forNow ?? absent.get(name)!, forNow !== undefined),
    ),
    mark_volatile: fn([text], context.markVolatile),
    ...mergeHost(context),
    ...requireHost(context),
    ...bridge,
    io: ioHost(context),
    os: osHost(context),
    time: timeHost(context.budget),
  };
  const parts = [
    ...[...RUNTIME, ...(bridge ? ["bridge/bridge.lua"] : [])].map((file) => [lua.compileRuntime(file)]),
    ...inLua.map(({ file, takes }) => [lua.compileRuntime(file), takes(context)]),
  ];
  lua.call(lua.compileRuntime("runtime/boot.lua"), [host, parts, [...absent.keys()]]);
}
