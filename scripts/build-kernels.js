// Compiles assembly/ and writes src/wasm/generated.ts: the WebAssembly as text, and the types of its exports.
import { readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { pathsUnder } from "./files.js";
import { invertLoops } from "./invert-loops.js";

// KERNEL_NAMES=1 keeps the functions' names, for a profiler.
const flags = process.env.KERNEL_NAMES ? ["--debug"] : [];
const { error } = await asc.main(["--config", "asconfig.json", ...flags], {
  stderr: process.stderr,
  transforms: [invertLoops],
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

const functions = WebAssembly.Module.exports(new WebAssembly.Module(bytes)).filter(({ kind }) => kind === "function");
writeFileSync(
  "src/wasm/generated.ts",
  `// Written by scripts/build-kernels.js.
export type Pointer = number & { readonly pointer: unique symbol };

export interface Kernels {
  memory: WebAssembly.Memory;
${functions.map(({ name }) => signatureOf(name)).join("\n")}
}

export const WASM_BASE64: string = "${bytes.toString("base64")}";
`,
);
