import { expect } from "chai";
import { unpackMpak } from "../../../src/formats/mpak.js";
import { unpackMsg } from "../../../src/formats/msg.js";
import { mpakFiles } from "../../../src/game/sample/game-files.js";
import { MESSAGES, setLine, Workspace } from "../../support/workspace.js";

const LABELS = "exe6/labels.bin";
const shipping = (entries) => [
  Object.keys(entries)
    .map(
      (entry) =>
        `bnlc_mod_loader.write_exe_dat_contents("exe6.dat", "${entry}", chaudloader.read_mod_file("${entry}"))`,
    )
    .join("\n"),
  { files: entries },
];
const combining = (workspace) => workspace.write({ "chaudloader.toml": '[jackin]\ncombine = ["b"]' });
const twoLabels = (a, b) =>
  new Workspace().mod("a", ...shipping({ [LABELS]: a })).mod("b", ...shipping({ [LABELS]: b }));

describe("two mods that each ship a whole file", () => {
  it("erase one another by default, and the conflict says that combine would keep both", async () => {
    const workspace = twoLabels("Labels", "labelS");
    const { conflicts } = await workspace.run();
    expect(String(workspace.served(LABELS))).to.equal("labelS");
    expect(conflicts[0]).to.include({ combinable: true });
    expect(workspace.jackin("run").stdout).to.match(/combine = \["b"\] .* would keep both mods' changes\n/);
  });

  it("keep both on request", async () => {
    const workspace = combining(twoLabels("Labels", "labelS"));
    const { conflicts, warnings } = await workspace.run();
    expect([String(workspace.served(LABELS)), conflicts, warnings]).to.deep.equal(["LabelS", [], []]);
  });

  it("still conflict in the bytes that both change", async () => {
    const workspace = twoLabels("LAbels", "l4belS");
    const [{ remedy, advice }] = (await workspace.run()).conflicts;
    expect(remedy).to.include("but for 1 byte that both change");
    expect(advice).to.deep.equal({ kind: "combine-bytes", contested: 1 });
    const { conflicts } = await combining(workspace).run();
    expect(String(workspace.served(LABELS))).to.equal("L4belS");
    const place = { kind: "file", archive: "exe6.dat", entry: LABELS, at: { first: 1, last: 1, others: 0 } };
    expect(conflicts).to.deep.equal([{ target: `exe6.dat: ${LABELS} at 0x1`, place, mods: ["a", "b"] }]);
  });

  it("combine over a file that the earlier mod has grown", async () => {
    const workspace = combining(twoLabels("Labels, and more", "labelS"));
    await workspace.run();
    expect(String(workspace.served(LABELS))).to.equal("LabelS, and more");
  });

  it("say why a file of another size cannot be combined", async () => {
    const workspace = twoLabels("Labels", "labels!");
    const why = "it has 7 bytes and the game's own has 6 bytes";
    expect((await workspace.run()).conflicts[0]).to.not.have.property("combinable");
    const [{ remedy, advice }] = (await workspace.run()).conflicts;
    expect(remedy).to.include(why);
    expect(advice).to.deep.equal({ kind: "resized", from: 6, to: 7 });
    expect((await combining(workspace).run()).warnings.join())
      .to.include(`${LABELS} cannot be combined`)
      .and.include(why);
    expect(String(workspace.served(LABELS))).to.equal("labels!");
  });

  it("combine a whole mpak line by line", async () => {
    const whole = mpakFiles(MESSAGES, {
      0x08700000: ["one", "two", "a longer third"],
      0x08700100: ["a", "b"],
    });
    const workspace = new Workspace().mod("a", setLine(1, "a longer first")).mod("b", ...shipping(whole));
    expect((await workspace.run()).conflicts[0]).to.include({ combinable: true });
    expect((await combining(workspace).run()).conflicts).to.deep.equal([]);
    const scripts = unpackMpak(workspace.served(`${MESSAGES}.map`), workspace.served(`${MESSAGES}.mpak`));
    expect(unpackMsg(scripts.get(0x08700000)).map((line) => Buffer.from(line).toString())).to.deep.equal([
      "a longer first",
      "two",
      "a longer third",
    ]);
  });
});
