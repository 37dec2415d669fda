import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** The path itself and, for a folder, everything below it. */
export function pathsUnder(path) {
  const top = join(ROOT, path);
  if (!statSync(top).isDirectory()) return [top];
  return [top, ...readdirSync(top, { recursive: true }).map((name) => join(top, name))];
}

/** Whether `product` is missing or older than any of its `sources`. */
export function changedSince(product, sources) {
  if (!existsSync(join(ROOT, product))) return true;
  const made = statSync(join(ROOT, product)).mtimeMs;
  return sources.flatMap(pathsUnder).some((path) => statSync(path).mtimeMs > made);
}
