// The layers of docs/architecture.md. In each folder, an entry imports only from the rows below its own.
const LAYERS = {
  src: [
    ["cli", "index.ts", "tooling"],
    ["modder", "player"],
    ["loader"],
    ["protocol"],
    ["game"],
    ["lua", "formats"],
    ["base"],
  ],
  "src/modder": [["workbench"], ["testing"], ["build"]],
  "src/player": [["install", "in-game"], ["profiles"], ["manager"], ["saves"]],
  "src/loader": [
    ["runner"],
    ["live", "hooks"],
    ["api"],
    ["plan"],
    ["mods"],
    ["mod-files"],
    ["config"],
    ["cache"],
  ],
  "src/base": [
    ["files"],
    ["text"],
    ["bytes.ts", "crc32.ts", "memoised.ts"],
    ["package.ts"],
    ["errors.ts", "interrupt.ts"],
    ["diagnostic.ts"],
  ],
};

const anyOf = (folder, entries) => `^${folder}/(${entries.join("|").replaceAll(".", "\\.")})(/|$)`;

function rulesFor([folder, rows]) {
  const upward = rows.flatMap((row, index) =>
    row.map((entry) => ({
      name: "imports-only-from-rows-below",
      from: { path: anyOf(folder, [entry]) },
      to: { path: anyOf(folder, rows.slice(0, index + 1).flat()), pathNot: anyOf(folder, [entry]) },
    })),
  );
  const stranger = { path: `^${folder}/`, pathNot: anyOf(folder, rows.flat()) };
  return [
    ...upward,
    { name: "has-no-row", from: stranger, to: {} },
    { name: "has-no-row", from: {}, to: stranger },
  ];
}

const rules = [
  ...Object.entries(LAYERS).flatMap(rulesFor),
  { name: "no-circle", from: {}, to: { circular: true } },
  { name: "resolves", from: {}, to: { couldNotResolve: true, path: "^\\." } },
];

export default {
  forbidden: rules.map((rule) => ({ ...rule, severity: "error" })),
  // Imports of types, and lazy ones, count as any other.
  options: { doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true },
};
