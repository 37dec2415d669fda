// Compiles assembly/ and writes src/wasm/generated.ts: the WebAssembly as text, its exports' types, and its constants.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { pathsUnder } from "./files.js";
import { invertLoops } from "./invert-loops.js";
import { keepCalls } from "./keep-calls.js";
import { kernelCatalogue } from "./kernel-catalogue.js";

const catalogue = kernelCatalogue();
writeFileSync("assembly/generated.ts", catalogue.assembly);

// KERNEL_NAMES=1 keeps the functions' names, for a profiler.
const flags = process.env.KERNEL_NAMES ? ["--debug"] : [];
const { error } = await asc.main(["--config", "asconfig.json", ...flags], {
  stderr: process.stderr,
  transforms: [invertLoops, keepCalls],
});
if (error) process.exit(1);

const bytes = readFileSync("build/kernels.wasm");
const source = pathsUnder("assembly")
  .filter((path) => path.endsWith(".ts"))
  .map((path) => readFileSync(path, "utf8"))
  .join("\n");

/** Only numbers cross the boundary: arrays and objects go as addresses. */
function typeOf(assemblyType) {
  if (assemblyType === "void") return "void";
  return /^([iuf](32|64|size)|bool)$/.test(assemblyType) ? "number" : "Pointer";
}

function signatureOf(name) {
  const matches = [...source.matchAll(new RegExp(`export function ${name}\\(([^)]*)\\): (\\w+)`, "g"))];
  if (matches.length !== 1) throw new Error(`The kernel ${name} must be declared exactly once in assembly/.`);
  const [, parameters, result] = matches[0];
  const typed = [...parameters.matchAll(/(\w+): (\w+)/g)].map(([, label, type]) => `${label}: ${typeOf(type)}`);
  return `  ${name}(${typed.join(", ")}): ${typeOf(result)};`;
}

/** The compiler exports a constant as a global, and an enum as the globals NAME.MEMBER. */
function constantsOf(exported) {
  const constants = {};
  for (const [key, global] of exported.filter(([, value]) => value instanceof WebAssembly.Global)) {
    const [name, member] = key.split(".");
    constants[name] = member ? { ...constants[name], [member]: global.value } : global.value;
  }
  return Object.entries(constants).map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`);
}

const exported = Object.entries(new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports);
const functions = exported.filter(([, value]) => typeof value === "function");
writeFileSync(
  "src/wasm/generated.ts",
  `// Written by scripts/build-kernels.js.
export type Pointer = number & { readonly pointer: unique symbol };

export interface Kernels {
  memory: WebAssembly.Memory;
${functions.map(([name]) => signatureOf(name)).join("\n")}
}

${constantsOf(exported).join("\n")}
${catalogue.host}

export const WASM_BASE64: string = "${bytes.toString("base64")}";
`,
);
