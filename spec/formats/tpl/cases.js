/** What a script's body compiles to. */
export const BODIES = {
  "text, with keys of several bytes": ['"a 星𠮷"', "01 00 40 00 40 02 03"],
  "the longest entry, within one string": ['"that" "t" "h"', "30 01 14 14 08"],
  "escapes in a string": [String.raw`"\"\n\r\[\]\q"`, "1D D0 32 33 11"],
  "symbols and raw bytes": ['"[Key][$fE]" $7 $Ab', "31 FE 07 AB"],
  "a string of several lines": ['"a\nb"', "01 D0 02"],
  "a heredoc, less its indentation": ['\t"""\n\ta"\n\t\n\t b\n\t\n  """ stop', "01 1D D0 D0 00 02 D0 E0"],
  "a heredoc without its first blank lines": ['\t"""\n\t\n\n\ta\n\t"""', "01"],
  "comments, but not in text": ['/* stop\n */ wipe // stop "\n"#a"', "E1 21 01"],
  "names in any letter case": ["PAUSE Frames = 258;WIPE", "E2 02 01 E1"],
  "zero for what is left out, and the last of two": ["pause face who=1 who=0", "E2 00 00 E3 00 00 00"],
  "named values, and bits within a byte": ["face flip = true who = Otter", "E3 80 03 01"],
  "a name that is also a number, as the number": ["face who = Beach", "E3 00 AC BE"],
  "a parameter that is named like a command": ["jump jump = onward; jump jump = 2", "E4 FF E4 02"],
  "an extension, for a value beyond the first form": ["gift item = 256 gift item = 257", "E5 FF E6 00"],
  "a list, group by group": ["pick ways = [ odds = 1 to = 2, to = onward, ]", "E7 01 01 00 02 FF"],
  "text as a parameter, by the shortest entries": [String.raw`sign words = "th\"星"`, "E8 04 14 08 1D 40 00"],
  "text of a fixed length": ['tag words = "ab"', "E9 01 02"],
  "32 bits across five bytes, and a named origin": [
    "big count = 4294967292 after = 9",
    "EA F0 FF FF FF 0F 09",
  ],
  "a negative value": ["big count = -2", "EA 10 00 00 00 00 00"],
  "a command that gives back its last byte": ['peek "a"', "EB 01"],
  "commands that share their first bytes": [
    "tone pitch = 3 chord shake quake force = 2",
    "EC 03 EC 07 07 ED 01 ED 02 00",
  ],
};

export const TWENTY_SIX =
  "26 +26 026 0x1A 0X1a $1A #1A X1A &h1A 01Ah hex1A 01AHEX 0o32 O32 32o oct32 0b11010 B11010 11010b bin11010 0d26 D26 26d 26dec".split(
    " ",
  );
