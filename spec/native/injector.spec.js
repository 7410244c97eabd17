import { nativeTests } from "../support/native-tests.js";
import { temporaryFolder } from "../support/workspace.js";

const tests = await nativeTests("injector_test");

describe("the injector's scans, RTTI look-up, INI files and text", () => {
  for (const { name, run } of tests) it(name, () => run(temporaryFolder()));
});
