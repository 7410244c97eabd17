import { printableLines } from "../../base/text/printable.js";
import { escapeXml } from "../../base/text/xml.js";
import { fullName, type TestReport, type TestResult } from "./results.js";
import { failureLines } from "./spec-reporter.js";

function element(name: string, attributes: Record<string, string | number | undefined>, body = ""): string {
  const pairs = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${escapeXml(String(value))}"`);
  return `<${name}${pairs.join("")}${body ? `>${body}</${name}>` : "/>"}`;
}

const textOf = (lines: string[]): string => lines.map(escapeXml).join("\n");
const nested = (children: string[]): string => (children.length > 0 ? `\n${children.join("\n")}\n` : "");

function testCase(test: TestResult): string {
  const { file, line, failure, output, status, seconds } = test;
  const children = [
    failure &&
      element("failure", { message: printableLines(failure.message)[0] }, textOf(failureLines(test))),
    status === "pending" ? element("skipped", {}) : undefined,
    output.length > 0 ? element("system-out", {}, textOf(output)) : undefined,
  ].filter((child) => child !== undefined);
  return element(
    "testcase",
    { name: fullName(test), classname: file, file, line, time: seconds },
    nested(children),
  );
}

function totals(tests: TestResult[]): Record<string, string | number> {
  return {
    tests: tests.length,
    failures: tests.filter((test) => test.status === "failed").length,
    skipped: tests.filter((test) => test.status === "pending").length,
    time: tests.reduce((sum, test) => sum + test.seconds, 0).toFixed(3),
  };
}

export function junitXml({ mod, error, tests: results }: TestReport): string {
  const tests = [...results];
  // A CI page that reads only this file must see that finding no test is a failure.
  if (error !== null) {
    const failure = { message: error };
    tests.push({
      file: "spec",
      groups: [],
      name: "finding tests",
      status: "failed",
      failure,
      output: [],
      seconds: 0,
    });
  }
  const suites = Array.from(new Set(tests.map((test) => test.file)), (file) => {
    const own = tests.filter((test) => test.file === file);
    return element("testsuite", { name: file, ...totals(own) }, nested(own.map(testCase)));
  });
  const root = element("testsuites", { name: mod, ...totals(tests) }, nested(suites));
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root}`;
}
