import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

// A folder of src/ may import only from those before it.
const LAYERS = [
  "common",
  "options",
  "wasm",
  "data",
  "models",
  "rolling",
  "combine",
  "evaluate",
  "portfolio",
  "study",
  "run",
  "report",
  "batch",
  "cli",
  "web",
];

const NODE_ONLY = { group: ["node:*"], message: "Only cli/ and files in a node/ folder may import Node's modules." };

const layerRules = LAYERS.flatMap((layer, index) => {
  const later = LAYERS.slice(index + 1);
  const downward = { regex: `^(\\.\\./)+(${later.join("|")})/`, message: "Imports point up the list of layers." };
  const forbid = (files, patterns) => ({ files, rules: { "no-restricted-imports": ["error", { patterns }] } });
  return [
    forbid([`src/${layer}/**`], layer === "cli" ? [downward] : [downward, NODE_ONLY]),
    forbid([`src/${layer}/node/**`], [downward]),
  ];
});

export default typescript.config(
  { ignores: ["dist/", "build/", "src/wasm/generated.ts"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { files: ["**/*.js"], languageOptions: { globals: globals.node } },
  {
    files: ["**/*.cjs"],
    languageOptions: { globals: globals.node },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  { files: ["test/browser/**", "bench/suites/browser.js"], languageOptions: { globals: globals.browser } },
  { rules: { eqeqeq: "error", "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  {
    files: ["src/**/*.{ts,tsx}", "assembly/**"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    // AssemblyScript decorates plain functions, has 64-bit integer literals, and gives == the meaning of ===.
    files: ["assembly/**"],
    languageOptions: { parserOptions: { allowInvalidAST: true } },
    rules: { eqeqeq: "off", "no-loss-of-precision": "off" },
  },
  {
    files: ["src/**"],
    ignores: ["src/report/**"],
    rules: {
      "no-restricted-properties": [
        "error",
        ...["exp", "expm1", "log", "log1p", "pow", "hypot"].map((property) => ({
          object: "Math",
          property,
          message: "Its last bit depends on the JavaScript engine. Use src/wasm/elementary.ts.",
        })),
      ],
    },
  },
  ...layerRules,
);
