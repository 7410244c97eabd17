import { build, nativeTests } from "../support/native-tests.js";
import { NATIVE_BIN } from "../support/wine.js";

const tests = await nativeTests("hook_test");

describe("the inline hook engine", function () {
  this.timeout(180_000);

  for (const { name, run } of tests) it(name, () => run(NATIVE_BIN));

  it("compiles for x86", () => build("--x86", "jackin_hook"));
});
