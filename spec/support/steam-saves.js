// A Steam folder with saves in it, and a state folder of its own for their backups.
import * as fs from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../../src/game/sample/game-files.js";
import { saveOf } from "./saves.js";
import { temporaryFolder } from "./workspace.js";

export const GREGAR = "exe6g_save_0.bin";
export const FALZAR = "exe6f_save_0.bin";

/** A sound save of BN6 that differs by this number. */
export const saveWith = (hp) => saveOf("exe6g", { 0x84ac: hp });

export function damaged(save) {
  const copy = Buffer.from(save);
  copy[100] ^= 0xff;
  return copy;
}

export class SteamSaves {
  state = temporaryFolder();

  constructor(root = temporaryFolder()) {
    this.root = root;
  }

  /** As Steam starts a game under Proton. */
  get env() {
    return { STEAM_COMPAT_CLIENT_INSTALL_PATH: this.root, JACKIN_STATE_DIR: this.state };
  }

  remote(account = 111) {
    return join(this.root, "userdata", String(account), "1798020", "remote");
  }

  write(files, account) {
    writeFiles(this.remote(account), files);
    return this;
  }

  read(name = GREGAR, account = 111) {
    return fs.readFileSync(join(this.remote(account), name));
  }

  /** Each backup's description, with `read` for its copy of a save. Oldest first. */
  backups() {
    const store = join(this.state, "saves");
    const ids = fs.existsSync(store) ? fs.readdirSync(store).filter((name) => name.startsWith("vol")) : [];
    return ids
      .map((id) => ({
        id,
        folder: join(store, id),
        ...JSON.parse(fs.readFileSync(join(store, id, "backup.json"), "utf8")),
        read: (name = GREGAR) => fs.readFileSync(join(store, id, "111/1798020/remote", name)),
      }))
      .sort((a, b) => a.number - b.number);
  }
}
