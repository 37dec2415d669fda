// The assets that one or several files offer, and the choice among them.
import { TailpoolError, unknownName } from "../../common/errors.js";
import { option } from "../../common/mentions.js";
import { type Asset, chooseAssets, findAssets, findSeveralAssets, withValues } from "../assets.js";
import { byAssetName, ENDING } from "../file-names.js";
import type { ReadPanelOptions, TableInput } from "../options.js";
import { openSource } from "../rows/source.js";
import { readTable, type Table } from "../table/table.js";
import { counted, listed, printable, quoted, type Remarks } from "../wording.js";

/** One table, or several by name. A table of one asset gives it that name, unless it has a symbol. */
export type PanelFiles = TableInput | Record<string, TableInput>;

export interface Source {
  /** Empty for a lone table, whose messages need not say where they are from. */
  label: string;
  table: Table;
  assets: Asset[];
}

export interface Chosen {
  source: Source;
  asset: Asset;
}

export interface Sources {
  sources: Source[];
  /** Files that cannot be read, which matters only if they are wanted. */
  faults: Map<string, TailpoolError>;
}

/** Whether it is a record of things by name, and not bytes, rows or an opened file. */
export function isByName(input: unknown): boolean {
  const isPlain = typeof input === "object" && input !== null && Object.getPrototypeOf(input) === Object.prototype;
  return isPlain && !Object.values(input).some((value) => typeof value === "function");
}

type File = [name: string, content: TableInput, options: ReadPanelOptions];

export function openSources(input: PanelFiles, options: ReadPanelOptions): Sources {
  const given = isByName(input)
    ? Object.entries(input as Record<string, TableInput>)
    : [["", input as TableInput] as const];
  if (given.length === 0) throw new TailpoolError("Give a table of several assets, or one file for each.");
  try {
    return openEach(given.map(([name, content]) => [name, content, options]));
  } catch (error) {
    // An archive of several files is as a folder of them.
    const [[, archive]] = given;
    const members = error instanceof TailpoolError && options.sheet === undefined ? membersOf(archive, options) : [];
    if (members.length < 2 || !members.every((member) => ENDING.test(member))) throw error;
    const named = byAssetName(members.map((member) => [member.replace(/^.*\//, ""), member]));
    return openEach(Object.entries(named).map(([name, sheet]) => [name, archive, { ...options, sheet }]));
  }
}

function membersOf(file: TableInput, options: ReadPanelOptions): string[] {
  try {
    return openSource(file, { ...options, sheet: 1 }).sheets ?? [];
  } catch {
    return [];
  }
}

function openEach(files: File[]): Sources {
  const opened: Sources = { sources: [], faults: new Map() };
  for (const [name, file, options] of files) {
    const label = files.length > 1 ? name : "";
    try {
      const table = about(label, () => readTable(file, options));
      const assets = about(label, () => (label ? findAssets : findSeveralAssets)(table));
      const [{ symbol, column }] = assets;
      const isUnnamed = assets.length === 1 && symbol === undefined && (label || table.headers[column].role);
      opened.sources.push({ label, table, assets: name && isUnnamed ? [{ ...assets[0], name }] : assets });
    } catch (error) {
      if (!(error instanceof TailpoolError && label)) throw error;
      opened.faults.set(name, error);
    }
  }
  return opened;
}

export function namesIn({ sources, faults }: Sources): string[] {
  return [...sources.flatMap(({ assets }) => assets.map(({ name }) => name)), ...faults.keys()];
}

/** Says which file an error is about. */
export function about<T>(label: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof TailpoolError && label) error.message = `${printable(label)}: ${error.message}`;
    throw error;
  }
}

export function choose(opened: Sources, wanted: readonly string[] | undefined, { warnings }: Remarks): Chosen[] {
  const { sources, faults } = opened;
  const from = (source: Source, assets: Asset[]): Chosen[] => assets.map((asset) => ({ source, asset }));
  const all = sources.flatMap((source) => from(source, source.assets));
  if (wanted === undefined) {
    for (const fault of faults.values()) throw fault;
    const filled = sources.flatMap((source) => from(source, withValues(source.table, source.assets)));
    const kept = new Set(filled.map(({ asset }) => asset));
    const empty = all.filter(({ asset }) => !kept.has(asset)).map(({ asset }) => asset.name);
    if (empty.length > 0)
      warnings.push(`Left out ${counted(empty.length, "column")} with no values: ${listed(empty)}.`);
    return once(filled);
  }
  if (!Array.isArray(wanted) || wanted.length === 0)
    throw new TailpoolError(`${option("columns")} must list at least one name.`);
  const named = (name: string): Chosen[] => {
    const [source] = sources;
    if (source?.label === "") return from(source, chooseAssets(source.table, source.assets, name, "columns"));
    const names = namesIn(opened);
    const found = names.includes(name) ? name : names.find((own) => own.toLowerCase() === name.trim().toLowerCase());
    if (found === undefined) throw unknownName(option("columns"), printable(name), names.map(printable));
    if (faults.has(found)) throw faults.get(found)!;
    return all.filter(({ asset }) => asset.name === found);
  };
  return once(wanted.flatMap(named));
}

function once(chosen: Chosen[]): Chosen[] {
  const seen = new Map<string, Source>();
  for (const { source, asset } of chosen) {
    const earlier = seen.get(asset.name);
    seen.set(asset.name, source);
    if (!earlier) continue;
    throw new TailpoolError(
      earlier === source
        ? `${option("columns")} names ${quoted(asset.name)} twice. Name each asset once.`
        : `${quoted(earlier.label)} and ${quoted(source.label)} both have the asset ${quoted(asset.name)}. Keep one.`,
    );
  }
  return chosen;
}
