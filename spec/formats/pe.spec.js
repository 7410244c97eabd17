import { expect } from "chai";
import fc from "fast-check";
import { memorySource } from "../../src/base/bytes.js";
import { PeImage } from "../../src/formats/pe.js";
import { buildImage, TEXT_ADDRESS } from "../../src/game/sample/pe-image.js";
import { SimulatedProcess } from "../../src/game/simulated-process.js";
import { SEEDED, survivesMutation } from "../support/properties.js";

describe("pe", () => {
  it("round-trips code and export names", () => {
    const code = fc.uint8Array({ minLength: 1, maxLength: 6000, size: "max" });
    fc.assert(
      fc.property(code, fc.array(fc.stringMatching(/^\w{1,20}$/)), (text, exports) => {
        const source = memorySource(buildImage({ text, exports }));
        expect(new PeImage(source).exportNames()).to.deep.equal(exports);
        expect(Buffer.compare(new SimulatedProcess(source).read(TEXT_ADDRESS, text.length), text)).to.equal(
          0,
        );
      }),
      { ...SEEDED, numRuns: 50 },
    );
  });

  it("survives mutation", () => {
    survivesMutation(
      buildImage({ text: Buffer.alloc(16), exports: ["luaopen_a"], imports: ["b.dll"] }),
      (file) => {
        const image = new PeImage(memorySource(file));
        return [image.exportNames(), image.importedDlls()];
      },
    );
  });
});
