// Plugins that take out of the browser's library what it never uses, where a bundler cannot see that.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import ts from "typescript";

const parse = (path) => ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true);

/** The parts of an option's entry that only the command, the app and the manual read. */
const FOR_FRONT_ENDS = ["help", "usually", "commands", "idle", "argument", "label", "hint", "isColumn"];

/** They are parts of an entry in `OPTIONS` or in its `but`: elsewhere such a name is an option's, or a value's own. */
function isForFrontEnds(node) {
  if (!ts.isPropertyAssignment(node) || !FOR_FRONT_ENDS.includes(node.name.text)) return false;
  const path = [];
  for (let above = node.parent; above; above = above.parent) {
    if (ts.isPropertyAssignment(above)) path.unshift(above.name.text);
  }
  return path.length === 1 || (path.length === 3 && path[1] === "but");
}

export const withBareOptions = {
  name: "with-bare-options",
  setup: ({ onLoad }) =>
    onLoad({ filter: /options[\\/]table\.ts$/ }, ({ path }) => {
      const strip = (node) => (isForFrontEnds(node) ? undefined : ts.visitEachChild(node, strip, undefined));
      return { contents: ts.createPrinter().printFile(strip(parse(path))), loader: "ts" };
    }),
};

/**
 * Papa Parse is one function, which hangs its writer, streams and workers on the object that it returns. As a module of
 * that function's declarations and constants, each unchanged, it shrinks to the `Parser` that the readers use.
 */
export const withPapaParser = {
  name: "with-papa-parser",
  setup({ onResolve, onLoad }) {
    const source = createRequire(import.meta.url).resolve("papaparse/papaparse.js");
    onResolve({ filter: /^papaparse$/ }, () => ({ path: source }));
    // Its stream for Node asks for this, and is then dropped.
    onResolve({ filter: /^stream$/ }, ({ importer }) => (importer === source ? { external: true } : undefined));
    onLoad({ filter: /papaparse\.js$/ }, () => {
      const find = (node) =>
        ts.isFunctionExpression(node) && node.name?.text === "moduleFactory" ? node : ts.forEachChild(node, find);
      const factory = find(parse(source));
      if (!factory) throw new Error("Papa Parse has changed its form: see scripts/bundles/trim.js.");
      const kept = factory.body.statements
        .map((statement) => statement.getText())
        .filter((text) => /^(function |var |Papa\.[A-Z_]+ = )/.test(text));
      return { contents: `${kept.join("\n")}\nexport default { Parser };` };
    });
  },
};
