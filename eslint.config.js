import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

export default typescript.config(
  { ignores: ["dist", "build"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    files: ["src/**"],
    ignores: ["src/base/files/move.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: [
            "Identifier[name=/^(rename|rm|rmdir|unlink)Sync$/]",
            "ImportDeclaration[source.value=/^node:fs/] Identifier[name=/^(rename|rm|rmdir|unlink)$/]",
          ].join(),
          message: "Rename and remove through base/files/move.ts, which waits for a virus scanner to let go.",
        },
      ],
    },
  },
  { files: ["spec/**"], languageOptions: { globals: globals.mocha } },
);
