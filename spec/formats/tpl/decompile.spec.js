import { expect } from "chai";
import fc from "fast-check";
import { packMsg } from "../../../src/formats/msg.js";
import { decompileEntry, decompileMsg, plainText } from "../../../src/formats/tpl/index.js";
import { SEEDED } from "../../support/properties.js";
import { BODIES } from "./cases.js";
import { compile, FILES, fromHex, pluginsOf, snippetHex, tale, toHex } from "./plugins.js";

const bodyOf = (hex, game = tale) => decompileEntry(game, fromHex(hex)).body.replace(/\n\t*/g, " ");

describe("the TPL decompiler", () => {
  it("lays a script out as TextPet does, with the first database that explains it", () => {
    const entries = [
      "01 D0 02 E0",
      "",
      "E3 80 01 00 1D D0 E7 01 01 00 02 FF",
      "F0 F1 F2 F3 F4 F5 F6 F7 F8 E0",
    ];
    expect(decompileMsg(tale, "A", packMsg(entries.map(fromHex)))).to.equal(
      String.raw`@archive A
@size 4

script 0 brief {
	"""
	a
	b
	"""
	stop
}
script 2 tale {
	face
		who = Heron
		flip = true
	"\"\n"
	pick
		ways = [
			odds = 1
			to = 2,
			odds = 0
			to = onward
		]
}
script 3 tale {
	$F0 $F1 $F2 $F3 $F4 $F5 $F6 $F7
	$F8
	stop
}
`,
    );
  });

  for (const [what, [hex, body]] of Object.entries({
    "tells commands apart by priority": ["ED 01 ED 02 00", "shake quake force = 2"],
    "looks ahead for a longer command": ["EC 07 07", "chord"],
    "reads a rewound byte again": ["EB 01", 'peek "a"'],
    "finds an extension": ["E6 01", "gift item = 258"],
    "keeps bits that no parameter holds": ["E3 10 00 00 E0", "$E3 $10 $00 $00 stop"],
    "keeps a command that is cut short": ["E2 01", '$E2 "a"'],
    "splits text that would join into another entry": ["01 14 08 30", '"at" "hth"'],
    "writes a number where the name would read back as another": ["E3 00 02 00", "face who = 2 flip = false"],
    "writes a number where the name covers only some bytes": ["E3 00 01 01", "face who = 257 flip = false"],
    "quotes text that starts with a line break": ["D0 01 D0 02", String.raw`"\na\nb"`],
    "quotes text that would end a heredoc": ["01 D0 1D 1D 1D", String.raw`"a\n\"\"\""`],
  }))
    it(what, () => expect(bodyOf(hex)).to.equal(body));

  it("reads text whose length is in bytes", () => {
    const game = pluginsOf({ "tale.ini": FILES["tale.ini"].replace("stru = char", "stru = bytes") }).game(
      "tale",
    );
    expect(bodyOf("E8 03 01 40 00 02", game)).to.equal('sign words = "a星" "b"');
  });

  it("gives an entry's plain text, with a line for each text box", () => {
    const entry = fromHex(snippetHex(String.raw`wipe "a" pause "b\nc" wipe "\[星\]" $FF stop`));
    expect(plainText(tale, entry)).to.equal("ab\nc\n[星]");
  });

  it("needs no raw bytes for what commands and text were compiled from", () => {
    for (const [body, hex] of Object.values(BODIES).filter(([body]) => !body.includes("$"))) {
      const again = decompileEntry(tale, fromHex(hex)).body;
      expect(again, body).not.to.include("$");
      expect(snippetHex(again)).to.equal(hex);
    }
  });

  it("returns any entries through the compiler", () => {
    const brackets = pluginsOf({
      "runes.tbl": `${FILES["runes.tbl"]}35=[\n36=]\n37=[$00]\n38=\u3000\n01FF=ab`,
    });
    const piece = fc.oneof(
      fc.constantFrom(...Object.values(BODIES).map(([, hex]) => [...fromHex(hex)])),
      fc.array(
        fc.constantFrom(0, 1, 2, 0x08, 0x14, 0x1d, 0x1e, 0x1f, 0x32, 0x34, 0x35, 0x36, 0x37, 0x38, 0xd0),
      ),
      fc.tuple(fc.integer({ min: 0xe0, max: 0xed }), fc.nat(7)),
      fc.array(fc.nat(255), { maxLength: 3 }),
    );
    const entries = fc.array(fc.array(piece).map((pieces) => Uint8Array.from(pieces.flat())));
    const property = fc.property(fc.constantFrom(tale, brackets.game("tale")), entries, (game, list) => {
      const msg = packMsg(list);
      const { archives, diagnostics } = compile(decompileMsg(game, "A", msg), game);
      expect(diagnostics).to.eql([]);
      expect(toHex(archives[0].bytes)).to.equal(toHex(msg));
    });
    fc.assert(property, { ...SEEDED, numRuns: 500 });
  });
});
