// Version requirements by Cargo's rules, which chaudloader uses: commas join, and a bare version means ^.
import satisfies from "semver/functions/satisfies.js";
import validRange from "semver/ranges/valid.js";

const CONDITION = /^(>=|<=|[=><~^])?\s*([\d*xX]+(?:\.[\d*xX]+){0,2})([-+][\w.+-]+)?$/;

function toNpmCondition(condition: string): string | undefined {
  const [, operator, numbers, suffix = ""] = CONDITION.exec(condition.trim()) ?? [];
  if (numbers === undefined) return undefined;
  return (operator ?? (/[*xX]/.test(numbers) ? "" : "^")) + numbers + suffix;
}

/** Undefined where the requirement is not valid. */
export function meetsCargoRequirement(version: string, requirement: string): boolean | undefined {
  const conditions = requirement.split(",").map(toNpmCondition);
  const range = conditions.includes(undefined) ? null : validRange(conditions.join(" "));
  return range === null ? undefined : satisfies(version, range);
}
