// Finds the laws and the volatility models among the kernels, and numbers them for both languages.
import { readdirSync, readFileSync } from "node:fs";

/** Each is a function `export function NAME(…): TYPE` in its folder, named as the user names it. */
const KINDS = [
  { folder: "distributions", type: "Law", table: "LAW_KERNELS", parameters: {} },
  { folder: "volatility", type: "Volatility", table: "VOLATILITY_KERNELS", parameters: { parts: "Parts" } },
];

function kernelsOf({ folder, type, parameters }) {
  const signature = Object.values(parameters).map((parameter) => `\\w+: ${parameter}`);
  const pattern = new RegExp(`^export function (\\w+)\\(${signature.join(", ")}\\): ${type}\\b`, "gm");
  const found = readdirSync(`assembly/${folder}`)
    .sort()
    .flatMap((file) =>
      [...readFileSync(`assembly/${folder}/${file}`, "utf8").matchAll(pattern)].map(([, name]) => ({
        name,
        path: `./${folder}/${file.replace(/\.ts$/, "")}`,
      })),
    );
  const twice = found.find(({ name }, i) => found.findIndex((other) => other.name === name) !== i);
  if (twice) throw new Error(`assembly/${folder} has two kernels named ${twice.name}.`);
  // From 1, since an undefined number arrives in WebAssembly as 0.
  return found.map((kernel, i) => ({ ...kernel, id: i + 1 }));
}

/** The AssemblyScript that makes a kernel from its number, and the TypeScript that gives the numbers by name. */
export function kernelCatalogue() {
  const assembly = [
    "// Written by scripts/kernel-catalogue.js.",
    'import { Law } from "./distributions/law";',
    'import { Parts, Volatility } from "./volatility/volatility";',
  ];
  const host = [];
  for (const kind of KINDS) {
    const { type, table, parameters } = kind;
    const kernels = kernelsOf(kind);
    const declared = Object.entries({ kernel: "i32", ...parameters }).map((pair) => pair.join(": "));
    assembly.push(
      ...kernels.map(({ name, path }) => `import { ${name} as ${name}${type} } from "${path}";`),
      `export function create${type}(${declared.join(", ")}): ${type} {`,
      ...kernels.map(({ name, id }) => `  if (kernel == ${id}) return ${name}${type}(${Object.keys(parameters)});`),
      "  return unreachable();",
      "}",
    );
    host.push(`export const ${table} = { ${kernels.map(({ name, id }) => `${name}: ${id}`).join(", ")} };`);
  }
  return { assembly: assembly.join("\n") + "\n", host: host.join("\n") };
}
