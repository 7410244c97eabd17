// An invented game, whose plugins use every feature of the format.
import { expect } from "chai";
import { compileSnippet, compileTpl, Plugins } from "../../../src/formats/tpl/index.js";

const hexByte = (value) => value.toString(16).toUpperCase().padStart(2, "0");
const run = (first, characters) => [...characters].map((one, at) => `${hexByte(first + at)}=${one}`);

/** `command("x", "F0", "FF", "plen = 1")` and `parameter("y", "offs = 1, bits = 8")` as sections. */
const section = (kind, name, keys) => `[${kind}]\nname = ${name}\n${keys.replaceAll(", ", "\n")}\n`;
const command = (name, base, mask, keys = "") =>
  section("Command", name, `base = ${base}, mask = ${mask}, ${keys}`);
const parameter = (name, keys) => section("Parameter", name, keys);

export const FILES = {
  "games.ini": `[Game]
name = tale
cdbs = brief, tale
tblf = runes
vals = faces,goto

; A game with one database.
[Game]
name = note
cdbs = brief
tblf = runes

[TableFile]
name=faces
00=Owl
01=Heron
02=Beach
0301=Otter

[TableFile]
@goto
FF=onward
`,
  "runes.tbl": [
    ...run(0x00, ' abcdefghijklmnopqrstuvwxyz.!"$0=#é'),
    "30=th",
    "31=[Key]",
    "32=\\[",
    "33=\\]",
    "34=\\",
    "4000=星",
    "4001=が",
    "400203=𠮷",
    "D0=\\n",
    "",
  ].join("\n"),
  "brief.ini": [section("CommandDatabase", "brief", ""), command("stop", "E0", "FF", "ends = always")].join(
    "\n",
  ),
  "tale.ini": [
    section("CommandDatabase", "tale", "cont = 255, splt = pause frames=1 wipe"),
    command("stop", "E0", "FF", "ends = always"),
    command("wipe", "E1", "FF"),
    command("pause", "E2", "FF 00 00"),
    parameter("frames", "offs = 1, bits = 16"),
    command("face", "E3 00", "FF 0F 00 00"),
    parameter("who", "offs = 2, bits = 16, valn = faces"),
    parameter("flip", "offs = 1.7, bits = 1, valn = bool"),
    command("jump", "E4", "FF 00"),
    parameter("jump", "offs = 1, bits = 8, type = jump, valn = goto"),
    command("gift", "E5", "FF 00"),
    parameter("item", "offs = 1, bits = 8, addv = 1"),
    section("Extension", "gift", "base = E6, mask = FF 00"),
    parameter("item", "addv = 257"),
    command("pick", "E7", "FF 00"),
    parameter("ways", "offs = 1, bits = 2, addv = 1, dgrp = 1,1"),
    parameter("ways.odds", "rela = $, bits = 8"),
    parameter("ways.to", "rela = $, bits = 8, type = jump, valn = goto"),
    command("sign", "E8", "FF 00"),
    parameter("words", "offs = 1, bits = 3, stro = 2, stru = char"),
    command("tag", "E9", "FF"),
    parameter("words", "stro = 1, stru = char, strl = 2"),
    command("big", "EA", "FF"),
    parameter("count", "offs = 1.4, bits = 32, addv = -3"),
    parameter("after", "rela = count, offs = 5, bits = 8"),
    command("peek", "EB 01", "FF FF", "rwnd = 1"),
    command("tone", "EC", "FF 00", "plen = 1, lahd = true"),
    parameter("pitch", "offs = 1, bits = 8"),
    command("chord", "EC 07 07", "FF FF FF"),
    command("shake", "ED 01", "FF FF", "plen = 2"),
    command("quake", "ED", "FF 00 00"),
    parameter("force", "offs = 1, bits = 16"),
  ].join("\n"),
};

export function pluginsOf(changes = {}) {
  const files = { ...FILES, ...changes };
  return new Plugins(
    { names: () => Object.keys(files), read: (name) => Buffer.from(files[name]) },
    "plugins",
  );
}

export const tale = pluginsOf().game("tale");

export const compile = (text, game = tale) => compileTpl(game, "a.tpl", Buffer.from(text));
export const fromHex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
export const toHex = (bytes) => [...bytes].map(hexByte).join(" ");
export const placed = ({ line, column, message }) => `${line}:${column}: ${message}`;

export function snippetHex(text) {
  const { bytes, diagnostics } = compileSnippet(tale, text);
  expect(diagnostics.map(placed)).to.eql([]);
  return toHex(bytes);
}
