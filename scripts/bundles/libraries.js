// The readers' libraries, each as one file that needs nothing else and loads when a file first needs it.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { BROWSER } from "./shared.js";

const FOLDER = "src/data/libraries";
const entries = (names) => names.map((name) => `${FOLDER}/${name}`);

/** Built as for a browser, so that they ask for none of Node's modules, which a user's bundler could not give them. */
export async function buildNodeLibraries() {
  const bundle = await build({
    ...BROWSER,
    format: "cjs",
    entryPoints: entries(readdirSync(FOLDER)),
    outdir: "dist/node/libraries",
    outExtension: { ".js": ".cjs" },
  });
  const lazy = readFileSync("src/data/node/lazy.cjs", "utf8");
  writeFileSync("dist/node/lazy.cjs", lazy.replaceAll(/\.(\.\/libraries\/\w+)\.js/g, "$1.cjs"));
  return bundle;
}

/** Makes Node's bundles use those files. */
export const withNodeLibraries = {
  name: "with-node-libraries",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /\/lazy\.cjs$/ }, () => ({ path: "./lazy.cjs", external: true, sideEffects: false }));
    onLoad({ filter: /data[\\/]libraries[\\/]\w+\.js$/ }, async ({ path }) => {
      const [, name] = /(\w+)\.js$/.exec(path);
      const names = Object.keys(await import(`../../${FOLDER}/${name}.js`));
      return { contents: `import lazy from "./lazy.cjs"; export const { ${names} } = lazy.${name}();` };
    });
  },
};

/** Those that the app's engine does not hold. */
export function buildAppLibraries() {
  const entryPoints = entries(["xls.js", "parquet.js", "charsets.js"]);
  return build({ ...BROWSER, entryPoints, globalName: "library", outdir: "dist/app" });
}
