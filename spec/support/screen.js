// The X display that Wine draws on, with its keyboard and mouse.
import { execFileSync, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../../src/game/sample/game-files.js";
import { ensureWinePackages } from "../../src/tooling/native-packages.js";
import { png } from "./png.js";
import { temporaryFolder } from "./workspace.js";

/** More than the frame buffer file's header and palette take. */
const HEADER_BYTES = 4096;
const [WIDTH, HEIGHT] = [1280, 800];

const frameBuffer = temporaryFolder();

/** Returns the display's name. It runs until this process ends. */
export async function startDisplay() {
  ensureWinePackages();
  const screen = ["-screen", "0", `${WIDTH}x${HEIGHT}x24`, "-fbdir", frameBuffer];
  const options = ["-displayfd", "1", "-nolisten", "tcp", "-noreset", ...screen];
  const server = spawn("Xvfb", options, { stdio: ["ignore", "pipe", "ignore"] });
  process.on("exit", () => server.kill());
  const [number] = await Promise.race([once(server.stdout, "data"), once(server, "exit").then(() => [])]);
  if (!number) throw new Error("Xvfb did not start");
  server.stdout.unref();
  server.unref();
  return `:${String(number).trim()}`;
}

const xdotool = (...words) =>
  execFileSync("xdotool", words.map(String), { encoding: "utf8", stdio: "pipe", timeout: 30_000 });

const screenBytes = () => readFileSync(join(frameBuffer, "Xvfb_screen0"));

/** Equal for equal pictures on the screen. */
export const screenDigest = () => createHash("sha1").update(screenBytes()).digest("hex");

/** The colour on the screen there, as six hex digits. The file ends with the rows, of four bytes a pixel. */
export function colourAt(x, y, bytes = screenBytes()) {
  const at = bytes.length - ((HEIGHT - y) * WIDTH - x) * 4;
  return bytes.readUIntLE(at, 3).toString(16).padStart(6, "0");
}

/** The colours along a line of the screen. */
export function coloursIn({ x, y, width }) {
  const bytes = screenBytes();
  return [...new Set(Array.from({ length: width }, (_, step) => colourAt(x + step, y, bytes)))];
}

/** Saves the screen's top left for a person to look at, if JACKIN_SCREENSHOTS names a folder. */
export function screenshot(name, width = 800, height = 500) {
  const [folder, bytes] = [process.env.JACKIN_SCREENSHOTS, screenBytes()];
  if (folder)
    writeFiles(folder, { [`${name}.png`]: png(width, height, (x, y) => `${colourAt(x, y, bytes)}ff`) });
}

/** Smoothed letters have many shades, which an empty window lacks. */
export const showsText = () => new Set(screenBytes().subarray(HEADER_BYTES)).size > 100;

/** Keys go by their X names, such as `Return` and `ctrl+s`. */
export const keyboard = {
  press: (...keys) => xdotool("key", ...keys),
  type: (text) => xdotool("type", "--", text),
  hold: (key) => xdotool("keydown", key),
  release: (key) => xdotool("keyup", key),
};

const MOST_SEARCHES = 100;

/** A search ends in an X error if any window closes while it walks the tree, as Wine's hidden ones do at a start. */
function searchWindows(...words) {
  for (let searches = 1; ; searches++) {
    try {
      return xdotool("search", ...words);
    } catch (error) {
      if (searches === MOST_SEARCHES || !error.stderr?.includes("BadWindow")) throw error;
    }
  }
}

/** Waits for the window whose title matches, and gives it the keyboard, since there is no window manager. */
export function focusWindow(title) {
  const id = searchWindows("--sync", "--onlyvisible", "--name", title).trim();
  xdotool("windowfocus", "--sync", id);
  const size = () => /(\d+)x(\d+)/.exec(xdotool("getwindowgeometry", id)).slice(1).map(Number);
  return {
    size,
    /** Negative coordinates count from the right and the bottom. */
    click(x, y) {
      const [width, height] = size();
      xdotool("mousemove", "--window", id, x < 0 ? width + x : x, y < 0 ? height + y : y, "click", 1);
    },
  };
}

/** Ends the programs, if any, that have a window on this display whose title matches. */
export function closeWindows(title) {
  try {
    searchWindows("--name", title, "windowkill", "%@");
  } catch (error) {
    // That is how xdotool says that none matches.
    if (error.status !== 1) throw error;
  }
}
