// A batch in parts that need not know of each other, and the merge that joins them.
import type { Stats } from "node:fs";
import { resolve } from "node:path";
import { TailpoolError } from "../../common/errors.js";
import { option } from "../../common/mentions.js";
import { listed } from "../../data/wording.js";
import type { Limits } from "../../study/batch/limits.js";
import { canonicalOptions } from "../../study/batch/options.js";
import type { BatchResult } from "../../study/batch/result.js";
import { Tally } from "../../study/batch/tally.js";
import type { StudyOptions } from "../../study/options.js";
import type { Job } from "../job.js";
import type { Slot } from "../schedule.js";
import { SERIES_FILE } from "./file-names.js";
import { Folder, type Place } from "./folder.js";
import { FolderStore } from "./store.js";
import { sha256 } from "./wire.js";

/** Shard `number`, from 1, takes every `count`th series from the `number`th on. */
export interface Shard {
  number: number;
  count: number;
}

/** What a shard writes when it has finished. */
interface ShardList extends Shard {
  /** A hash of the keys of all shards' series, so that parts of different runs are never joined. */
  run: string;
  options: StudyOptions;
  limits?: Limits;
  series: (Place & { name: string; error: string | null })[];
  warnings: string[];
}

const LIST_NAME = /^\d+-of-(\d+)\.json$/;

/** Shard 0 is shard n, so that an array of jobs may count from 0 or from 1. */
export function parseShard(text: string): Shard {
  const [number, count] = (/^(\d{1,6})\/(\d{1,6})$/.exec(text) ?? []).slice(1).map(Number);
  if (count >= 1 && number <= count) return { number: number || count, count };
  throw new TailpoolError(
    `${option("shard")} must be i/n, with i from 1 to n or from 0 to n − 1, such as 3/8; not "${text}".`,
  );
}

export class ShardStore extends FolderStore {
  private readonly listName: string;

  constructor(
    folder: Folder,
    private readonly shard: Shard,
    private readonly limits?: Limits,
  ) {
    super(folder);
    this.listName = `${shard.number}-of-${shard.count}.json`;
    this.folder.makeFolder("shards");
    // Its own list would say that it has finished, and lists of another division would confuse the merge.
    for (const name of this.folder.list("shards")) {
      const count = Number(LIST_NAME.exec(name)?.[1] ?? shard.count);
      if (name === this.listName || count !== shard.count) this.folder.remove(`shards/${name}`);
    }
  }

  override enrol(index: number, name: string, job: Job | undefined): Slot | undefined {
    const slot = super.enrol(index, name, job);
    return index % this.shard.count === this.shard.number - 1 ? slot : undefined;
  }

  override share(total: number): number {
    return Math.floor((total - this.shard.number) / this.shard.count) + 1;
  }

  override async finish({ options, series }: BatchResult, warnings: string[]): Promise<void> {
    const list: ShardList = {
      ...this.shard,
      run: sha256(JSON.stringify([options, this.limits, [...this.places]])),
      options,
      limits: this.limits,
      series: series.map(({ name, error }) => ({ name, ...this.places.get(name)!, error })),
      warnings,
    };
    this.folder.write(`shards/${this.listName}`, list);
  }
}

type Part = ShardList & { folder: Folder };

/**
 * Gathers the shards' results in `out`, which may be one of their folders, and writes what a single run would have.
 * `limits` take the place of the shards' own.
 */
export async function mergeShards(
  paths: string[],
  out: string,
  limits?: Limits,
  inputs?: Stats[],
): Promise<BatchResult> {
  const parts = completeRun(paths.flatMap(partsIn));
  if (limits) canonicalOptions(parts[0].options, limits);
  const [target, tally, places] = [Folder.create(out, inputs), new Tally(), new Map<string, Place>()];
  for (const { folder, number, count, series } of parts) {
    series.forEach(({ name, error, ...place }, i) => {
      const result = error === null ? folder.requireResult(name, place) : undefined;
      tally.add(number - 1 + i * count, { name, file: result ? place.file : null, error }, result);
      places.set(name, place);
      if (resolve(folder.path) !== resolve(out)) target.saveResult(place, result ?? null, folder.loadCache(place));
    });
  }
  const result = tally.result(parts[0].options, parts[0].warnings, limits ?? parts[0].limits);
  await target.writeSummaries(result, places);
  return result;
}

function partsIn(path: string): Part[] {
  const folder = new Folder(path);
  const names = folder.list("shards").filter((name) => LIST_NAME.test(name));
  if (names.length === 0) {
    throw new TailpoolError(`"${path}" holds no finished shard. Give the --out folder of tailpool batch --shard i/n.`);
  }
  return names.map((name) => {
    const list = folder.read<ShardList>(`shards/${name}`);
    const isWhole =
      name === `${list?.number}-of-${list?.count}.json` &&
      Array.isArray(list?.warnings) &&
      Array.isArray(list.series) &&
      list.series.every((one) => SERIES_FILE.test(one?.file));
    if (isWhole) return { ...list, folder };
    throw new TailpoolError(`shards/${name} in "${path}" is damaged. Run that shard again.`);
  });
}

/** Each shard once, all of one run. */
function completeRun(found: Part[]): Part[] {
  const label = ({ number, count }: Shard): string => `${number}/${count}`;
  const [first] = found;
  const others = found.filter(({ run, count }) => run !== first.run || count !== first.count);
  if (others.length > 0) {
    throw new TailpoolError(
      `The shards are of different runs: ${listed(others.map(label))} had other data, options or another version ` +
        `than ${label(first)}. Run every shard with the same command on the same files.`,
    );
  }
  const byNumber = new Map(found.map((part) => [part.number, part]));
  const all = Array.from({ length: first.count }, (_, i) => ({ number: i + 1, count: first.count }));
  const missing = all.filter(({ number }) => !byNumber.has(number));
  if (missing.length === 0) return [...byNumber.values()];
  throw new TailpoolError(`Not every shard has finished. Run ${listed(missing.map(label))}, then merge again.`);
}
