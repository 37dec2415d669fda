import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

export function haveSameFiles(one, other) {
  const names = readdirSync(one, { recursive: true }).filter((name) => statSync(join(one, name)).isFile());
  return names.every((name) => readFileSync(join(one, name)).equals(readFileSync(join(other, name))));
}
