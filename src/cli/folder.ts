// The folder of --out, for the command that is running.
import { fstatSync, type Stats, statSync } from "node:fs";
import { attempt } from "../run/node/files.js";
import { type FileName, isSameFile, refusal, ResultFolder } from "../run/node/result-folder.js";

/** Call it before the work, with the files that may be written beside result.json. Nothing without --out. */
export function openFolder({ out }: { out?: string }, names: readonly FileName[] = []): ResultFolder | undefined {
  if (out === undefined) return undefined;
  const [inputs, target] = [namedInputs(), attempt(() => statSync(out))];
  if (target?.isDirectory() && inputs.some((input) => isSameFile(input, target))) {
    throw refusal(`"${out}" holds the input, and a later run would read the result as more of it.`);
  }
  return new ResultFolder(out, ["result.json", ...names], inputs);
}

/** Standard input, and whatever any argument but --out names. So no flag that takes a file can be forgotten. */
export function namedInputs(): Stats[] {
  const words = process.argv.slice(3);
  const paths = words
    .filter((word, i) => words[i - 1] !== "--out" && !word.startsWith("--out="))
    .map((word) => word.replace(/^--[\w-]+=/, ""));
  return [attempt(() => fstatSync(0)), ...paths.map((path) => attempt(() => statSync(path)))].flatMap(
    (found) => found ?? [],
  );
}
