// Every message between the host and the injector. src/tooling/protocol-headers.ts makes the C++ of them.
import { bytes, entries, flag, i64, list, optional, path, struct, text, u32 } from "../formats/wire.js";
import { CATALOG, CHOICES } from "./catalog.js";
import { FACTS, NAMED_STAMP } from "./facts.js";
import { FRAME, FRAME_ANSWER } from "./frames.js";
import { call, notice } from "./message.js";
import { LAUNCH, NATIVE_MOD } from "./plan.js";
import { PROCESS_STEP } from "./replay.js";
import { PLAYED_MODS, SHOWN_BACKUPS } from "./saves.js";
import { SESSION } from "./session.js";

export const TO_HOST = {
  /** The first that any host gets. */
  hello: notice({
    exe: path,
    pid: u32,
    /** The exe's first section. */
    code: struct("MemoryRange", { address: i64, size: i64 }),
    /** The cache folder, and the name in it under which the injector looks for a stored launch. */
    cache: path,
    planName: text,
    /** What follows the launch option --jackin-profile. */
    profile: optional(text),
    /** The language that its windows are in so far, and the system's. */
    language: text,
    systemLanguage: text,
  }),
  /** Shows the launcher if need be, and runs the mods. No answer means that `useStoredLaunch` succeeded. */
  runMods: call(
    {
      isLauncherSummoned: flag,
      lastSession: optional(SESSION),
      /** Where a replay has stopped halfway: the steps that were taken, with this launch's addresses and answers. */
      done: optional(list(PROCESS_STEP)),
    },
    optional(LAUNCH),
  ),
  /** After a whole replay, when a DLL first calls back: brings the mods' Lua states to where these steps left them. */
  reviveMods: call({ setup: bytes, done: list(PROCESS_STEP) }),
  runStage0Commands: call({}),
  /** For a warm launch whose saves are due a backup. Answers with news for the player. */
  backUpSaves: call({ played: PLAYED_MODS }, list(text)),
  /** From a DLL to its mod's Lua state: a packet of lua-lib/bridge, and the reply. */
  callMod: call({ mod: text, packet: bytes }, bytes),
  /** Reads a native mod afresh, for a reload. */
  describeNativeMod: call({ name: text }, NATIVE_MOD),

  /** From the launcher: looks at the mods folder again, and keeps what the player has chosen. */
  refresh: call({ choices: CHOICES }, CATALOG),
  /** From the launcher, after a crash: proposes the mods of the last good launch. */
  goBack: call({}, CATALOG),
  /** From the launcher: puts a new config in place of one that cannot be read. */
  renewConfig: call({}, CATALOG),
  /** From the launcher: saves the language, which is empty for the system's. */
  chooseLanguage: call({ choices: CHOICES, choice: text }, CATALOG),
  /** From the launcher or the overlay: copies what was dropped on it to the mods folder. */
  addDownloads: call({ choices: CHOICES, paths: list(text) }, CATALOG),
  /** From the launcher: moves the download that holds this mod to where it does not load, and one of those back. */
  removeMod: call({ choices: CHOICES, name: text }, CATALOG),
  putModBack: call({ choices: CHOICES, id: u32 }, CATALOG),
  /** From the launcher's list of profiles. Each saves the choices too. */
  useProfile: call({ choices: CHOICES, profile: text }, CATALOG),
  saveProfile: call({ choices: CHOICES, profile: text }, CATALOG),
  removeProfile: call({ choices: CHOICES, profile: text }, CATALOG),
  exportProfile: call({ choices: CHOICES, profile: text, withMods: flag }, CATALOG),
  /** From the launcher's list of backups. */
  listBackups: call({}, SHOWN_BACKUPS),
  makeBackup: call({}, SHOWN_BACKUPS),
  restoreBackup: call({ id: text }, SHOWN_BACKUPS),
  /** From the overlay, for the next launch. */
  saveChoices: call({ choices: CHOICES }),

  /** Makes this host the one that takes frames. */
  startLiveLua: call({ setup: bytes }),
  playFrame: call(FRAME, FRAME_ANSWER),
};

/** What any host may say. The injector's end of the channel takes these itself. */
const TO_CHANNEL = {
  /** A printable line for jackin.log. */
  log: notice({ line: text }),
  /** From now on, the host may be silent this much longer before it counts as hung. */
  busy: notice({ milliseconds: i64 }),
};

/** What the host that runs the mods may ask. Each has a `HostSession::on` in native/injector/launch/. */
export const TO_SESSION = {
  /** All of the bytes or none, to read-only pages too. It is undone if the host fails before the plan. */
  writeMemory: call({ address: i64, bytes }),
  /** Answers with the address. */
  allocateCode: call({ code: bytes }, i64),
  freeCode: call({ address: i64 }),
  /** Makes the exe's sections writable and executable. */
  unprotect: call({}),
  /** Before any mod runs: copies the exe's code, so that `findInCode` is blind to what mods do to it. */
  keepOriginalCode: call({}),
  /** The first 1,000 addresses where the code, masked bit by bit, was these bytes. */
  findInCode: call({ bytes, mask: bytes }, list(i64)),

  /** Makes the lua_State for a mod's DLLs, and runs these chunks in it. */
  openDllState: call({ mod: text, chunks: entries(bytes) }),
  /** From a mod to its DLLs' state: a packet of lua-lib/bridge, and the reply. */
  callDll: call({ mod: text, packet: bytes }, bytes),

  /** Answers once the player plays, with nothing if that is without mods. */
  showLauncher: call({ catalog: CATALOG, countsDown: flag }, optional(CHOICES)),
  openConsole: notice({}),
  /** What the launch is busy with, for the player. */
  showStep: notice({ step: text }),
  /** Takes a language, or none for the system's. Answers with the one that can be shown. */
  useLanguage: call({ choice: text }, text),

  /** A folder's plain files, or none where a listing cannot vouch for their stamps. */
  listStamps: call({ folder: path }, list(NAMED_STAMP)),
  /** The first path that is not as the facts say. */
  findChange: call({ facts: FACTS }, optional(text)),
  /** Whether the saves may be due a backup before these mods are played. If not, that they are played is noted. */
  areSavesDue: call({ played: PLAYED_MODS }, flag),
  /** Whether the stored launch holds and no backup is due, in which case the game starts from it. */
  useStoredLaunch: call({}, flag),
  /** One of the launch's pending files is settled. */
  written: notice({ path, source: path, isWhole: flag }),
};

export const TO_INJECTOR = { ...TO_CHANNEL, ...TO_SESSION };
