import { expect } from "chai";
import fc from "fast-check";
import { packMsg, unpackMsg } from "../../src/formats/msg.js";
import { bytes, SEEDED, survivesMutation } from "../support/properties.js";

describe("msg", () => {
  const entries = ["ab", "", "cde"].map((text) => Buffer.from(text));

  it("packs an offset table, then the entries", () => {
    expect(Buffer.from(packMsg(entries)).toString("hex")).to.equal("060008000800" + "6162636465");
  });

  it("round-trips", () => {
    fc.assert(
      fc.property(
        fc.array(bytes(), { minLength: 1 }),
        (script) => void expect(unpackMsg(packMsg(script))).to.deep.equal(script),
      ),
      SEEDED,
    );
  });

  it("takes offset 65535 and refuses 65536", () => {
    expect(unpackMsg(packMsg([new Uint8Array(65531), new Uint8Array(9)]))[1]).to.have.length(9);
    expect(() => packMsg([new Uint8Array(65532), new Uint8Array(9)])).to.throw("offset 65536");
  });

  it("survives mutation", () => survivesMutation(packMsg(entries), unpackMsg));
});
