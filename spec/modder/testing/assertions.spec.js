import { expect } from "chai";
import { luaTest, modWith, outcomes } from "./support.js";

const B = "chaudloader.buffer.from_string";
/** The assertion, arguments that hold, arguments that do not, and what the failure says. */
const CASES = [
  ["", "1", "false, 'mine'", "mine"],
  [".are.equal", "1, 1.0", "1, '1'", 'expected  1\nactual    "1"'],
  [".equals", `'ab', ${B}('ab')`, "{}, {}", "same compares contents"],
  [".equal", "1, 1", "1, 2, 'my words'", "my words\n"],
  [".are.same", "{ a = { 1 } }, { a = { 1 } }", "{ a = { 1 } }, { a = { 1, 2 } }", 'at ["a"][2]'],
  [".same", "_G, _G", `{ 'a\\0' }, { ${B}('a') }`, "expected 2 bytes, got 1 byte"],
  [".are_not.same", "{ 1 }, { 2 }", "{ 1 }, { 1 }", "anything but { 1 }"],
  [".is_not.equal", "1, 2", "1, 1", "anything but 1"],
  [".is_true", "true", "1", "expected 1 to be true"],
  [".is.False", "false", "nil", "expected nil to be false"],
  [".is_nil", "nil", "false", "to be nil"],
  [".is_not_nil", "false", "nil", "not to be nil"],
  [".truthy", "0", "nil", "to be truthy"],
  [".is.falsy", "nil", "0", "to be falsy"],
  [".is_string", "''", "1", "to be a string"],
  [".is.near", "1, 1.05, 0.1", "1, 2, 0.1", "to be 1 +/- 0.1"],
  [".matches", "'^a%d', 'a1'", "'%d', 'a1', 1, true", 'to match "%d"'],
  [".has_error", "error", "function() end", "there was none"],
  [".has.errors", "function() error('x') end, 'x'", "function() error('y') end, 'x'", 'the error "x"'],
  [".has_no.errors", "function() end", "function() error('y') end", "unexpected error"],
  [".error_matches", "function() error('abc') end, 'b'", "function() error('abc') end, 'z%d'", "to match"],
];

for (const engine of ["wasmoon", "fengari"]) {
  describe(`assertions on ${engine}`, () => {
    for (const [name, holding, failing, complaint] of CASES) {
      it(`assert${name} tells ${holding} from ${failing}`, async () => {
        const spec = luaTest(`assert${name}(${holding})`) + luaTest(`assert${name}(${failing})`);
        const [first, second] = await outcomes(modWith(spec), { engine });
        expect(first).to.equal("passed");
        expect(second).to.include(complaint);
      });
    }

    it("fails a misspelt or unfinished assertion", async () => {
      const spec = luaTest("assert.are.eqaul(1, 1)") + luaTest("assert.is_not(1)");
      const [misspelt, unfinished] = await outcomes(modWith(spec), { engine });
      expect(misspelt).to.include('did you mean "equal"');
      expect(unfinished).to.include("incomplete");
    });
  });
}

describe("a hex diff", () => {
  it("shows the first difference after the row before it", async () => {
    const spec = luaTest(`assert.are.equal(${B}(("a"):rep(17) .. "b"), ${B}(("a"):rep(17) .. "\\0"))`);
    const lines = (await outcomes(modWith(spec)))[0].split("\n");
    expect(lines[1]).to.equal("first difference at offset 0x11 (17); both have 18 bytes");
    expect(lines[3]).to.match(/^expected {2}00000010 {2}61 62 +\|ab\|$/);
    expect(lines[4]).to.match(/^actual {4}00000010 {2}61 00 +\|a\.\|$/);
    expect(lines[5].indexOf("^^")).to.equal(lines[3].indexOf("62"));
  });
});
