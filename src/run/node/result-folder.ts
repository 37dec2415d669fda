// The folder of a result. It replaces only what tailpool wrote, and is checked before the work so that a refusal costs
// no waiting. It has a result.json only while all its files are whole and of one run.
import { closeSync, mkdirSync, openSync, readSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { TailpoolError } from "../../common/errors.js";
import { option } from "../../common/mentions.js";
import { attempt, Draft, explained, type Pieces, removeDrafts, removeFile } from "./files.js";

/** Every file that a result may have, and how it begins. That tells it from a user's file of the same name. */
const BEGINNINGS = {
  "result.json": /^\{\s*"schemaVersion":/,
  "report.html": /^<!doctype html>[^]*· tailpool report<\/title>/,
  "forecasts.csv": /^date,method,alpha,return,var,es,violation,/,
  "weights.csv": /^date,method,member,weight,of,alpha/,
  "chosen-weights.csv": /^origin,/,
  "fitted.csv": /^date,model,return,mean,variance,/,
  "summary.csv": /^series,status,method,alpha,/,
  "ranking.csv": /^alpha,rank,method,series,/,
  "batch.json": /^\{\s*"format":\s*"tailpool batch"/,
};

export type FileName = keyof typeof BEGINNINGS;

const FILE_NAMES = Object.keys(BEGINNINGS) as FileName[];

/** Results that are dear to make, by the file that marks them. Only one of the same kind may take their place. */
const KINDS: [FileName, string][] = [
  ["batch.json", "a batch"],
  ["summary.csv", "a batch"],
  ["forecasts.csv", "a backtest"],
];

export class ResultFolder {
  private readonly opened = Date.now();

  /** Makes the folder, for a result with these files. `inputs` are the files that the run reads. */
  constructor(
    readonly path: string,
    private readonly names: readonly FileName[],
    inputs: readonly Stats[] = [],
  ) {
    if (typeof path !== "string" || path === "") throw new TailpoolError(`${option("out")} must be a folder's path.`);
    const problem = this.inputAtRisk(inputs) ?? this.otherResult() ?? this.usersFile();
    if (problem) throw refusal(problem);
    explained(`Cannot make the folder "${path}"`, () => mkdirSync(path, { recursive: true }));
    const trial = new Draft(join(path, "result.json"));
    try {
      trial.write(["\n"]);
    } finally {
      trial.discard();
    }
  }

  /** The earlier result stays whole until every new file is. Those of its files that have no successor go with it. */
  write(files: { "result.json": Pieces } & Partial<Record<FileName, Pieces>>): void {
    const names = Object.keys(files) as FileName[];
    const unchecked = names.find((name) => !this.names.includes(name));
    if (unchecked) throw new Error(`The folder was not opened for ${unchecked}.`);
    names.sort((a, b) => Number(a === "result.json") - Number(b === "result.json"));
    const drafts = names.map((name) => new Draft(this.at(name)));
    removeDrafts(this.path, this.opened);
    try {
      drafts.forEach((draft, i) => draft.write(files[names[i]]!));
      this.withdraw();
      for (const draft of drafts) draft.publish();
    } finally {
      for (const draft of drafts) draft.discard();
    }
  }

  /** Removes the earlier result, result.json first. A batch's marker stays. */
  withdraw(): void {
    for (const name of FILE_NAMES) {
      if (name !== "batch.json" && (this.names.includes(name) || this.holds(name))) removeFile(this.at(name));
    }
  }

  private inputAtRisk(inputs: readonly Stats[]): string | undefined {
    const isInput = (name: FileName): boolean => {
      const found = attempt(() => statSync(this.at(name)));
      return inputs.some((input) => found && isSameFile(found, input));
    };
    const name = FILE_NAMES.find((name) => (this.names.includes(name) || this.holds(name)) && isInput(name));
    return name && `The result would write over its input "${this.at(name)}".`;
  }

  private otherResult(): string | undefined {
    const kind = KINDS.find(([name]) => this.holds(name) && !this.names.includes(name))?.[1];
    if (kind) return `"${this.path}" holds ${kind}, whose result.json this would replace.`;
    const isForeign =
      this.names.includes("batch.json") &&
      this.holds("result.json") &&
      !/^\{\s*"schemaVersion": \d+,\s*"options"/.test(beginningOf(this.at("result.json"))!);
    return isForeign ? `"${this.path}" holds another command's result.json, which this would replace.` : undefined;
  }

  /** In a batch's own folder, a file that does not begin as it should is a damaged one. */
  private usersFile(): string | undefined {
    const name = this.names.find((name) => {
      const found = attempt(() => statSync(this.at(name)));
      return found && (!found.isFile() || (found.size > 0 && !this.holds(name) && !this.holds("batch.json")));
    });
    return name && notOurs(this.at(name));
  }

  private holds(name: FileName): boolean {
    return BEGINNINGS[name].test(beginningOf(this.at(name)) ?? "");
  }

  private at(name: FileName): string {
    return join(this.path, name);
  }
}

export function refusal(problem: string): TailpoolError {
  return new TailpoolError(`${problem} Give ${option("out")} a folder of its own.`);
}

export function notOurs(path: string): string {
  return `The result would replace "${path}", which tailpool did not write.`;
}

/** Some file systems number no files. */
export function isSameFile(one: Stats, other: Stats): boolean {
  return one.ino !== 0 && one.ino === other.ino && one.dev === other.dev;
}

/** Nothing unless it is a regular file that can be read. */
export function beginningOf(path: string): string | undefined {
  return attempt(() => {
    if (!statSync(path).isFile()) return undefined;
    const [file, bytes] = [openSync(path, "r"), Buffer.alloc(1 << 14)];
    try {
      return bytes.toString("utf8", 0, readSync(file, bytes));
    } finally {
      closeSync(file);
    }
  });
}
