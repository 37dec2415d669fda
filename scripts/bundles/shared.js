// What the bundles have in common.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

export const BASE = { bundle: true, target: "es2022", logLevel: "warning" };
export const BROWSER = { ...BASE, platform: "browser", minify: true, metafile: true };

/** A bundle as text, for embedding in another, with the files that went into it. */
export async function bundleText(entryPoints, options = {}) {
  const { outputFiles, metafile } = await build({ ...BROWSER, entryPoints, write: false, ...options });
  return { text: outputFiles[0].text, metafile };
}

/** Leaves `kernelBytes` to whatever encloses the bundle. A worker never calls it: it is sent the compiled kernels. */
export const withoutKernels = {
  name: "without-kernels",
  setup: ({ onLoad }) =>
    onLoad({ filter: /wasm[\\/]bytes\.ts$/ }, () => ({ contents: "export const kernelBytes = () => KERNEL_BYTES();" })),
};

export function kernelBytes() {
  return Buffer.from(/WASM_BASE64.*"(.*)"/.exec(readFileSync("src/wasm/generated.ts", "utf8"))[1], "base64");
}

/** The licences of the packages whose code is in these bundles. */
export function licences(...bundles) {
  const used = bundles
    .flatMap(({ metafile }) => Object.values(metafile.outputs))
    .flatMap(({ inputs }) => Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0));
  const folders = new Set(used.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${folder} has no licence file to pass on.`);
    return `${folder.split("node_modules/").at(-1)}\n\n${readFileSync(join(folder, file), "utf8").trim()}`;
  });
  return `Bundled with tailpool:\n\n${notices.join("\n\n----\n\n")}\n`;
}
