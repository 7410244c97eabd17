// Native mods made from the DLLs of native/test-game/fixtures, whose source says what each setting does.
import { strToU8, zipSync } from "fflate";
import { fixture, WineGame } from "./wine-game.js";

/** A fixture's DLL with these settings written into it. */
export function configured(name, settings = {}) {
  const dll = fixture(name);
  dll.write(`${Object.entries(settings).flat().join("\0")}\0\0`, dll.indexOf("<settings>"));
  return dll;
}

export const chumod = (settings) => configured("chumod", settings);

export function duskPackage(files) {
  const entries = Object.entries({ "mod.json": "{}", ...files });
  const bytesOf = (content) => (typeof content === "string" ? strToU8(content) : content);
  return Buffer.from(zipSync(Object.fromEntries(entries.map(([name, content]) => [name, bytesOf(content)]))));
}

export const dusk = (settings, files) => duskPackage({ "mod.dll": configured("dusk", settings), ...files });

/** Files for `write`, by their paths in mods/. */
export const inMods = (files) =>
  Object.fromEntries(Object.entries(files).map(([name, content]) => [`mods/${name}`, content]));

export const gameWith = (files) => new WineGame().write(inMods(files));

/** The mods that logged exactly this, in order. */
export const whoSaid = (game, text) =>
  Array.from(game.log.matchAll(/\[([^\]]+\.(?:dll|dusk))\] (.*)/g))
    .filter(([, , said]) => said === text)
    .map(([, mod]) => mod);

/** What ran in each `strike` step: 5 is the function itself, and any other digit is a hook. */
export const traces = (launch) => launch.all("strike").map(({ trace }) => trace);

/** The step in which driver.dll reloads a mod. */
export const reload = (name) => ["call-mod", "driver.dll", "reload", name];
