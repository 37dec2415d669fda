// What each of the app's jobs provides.
import { DEMO_NOTE } from "../../data/demo.js";
import { type Description, describeSeries } from "../../models/describe.js";
import { PERCENT_PER_UNIT, type Reading, type Series } from "../../data/series.js";
import type { Day } from "../../report/html/data/shape.js";
import type { Study } from "../../study/result.js";
import type { Progress } from "../../study/runner.js";
import type { Fit } from "../../models/fit.js";
import type { Ranking } from "../../models/ranking.js";

export type JobName = "backtest" | "fit" | "portfolio" | "evaluate";
export type Options = Record<string, unknown>;

/** The names that people can choose from. */
export interface Catalogue {
  presets: string[];
  /** `laws` is set where a family takes only some. */
  families: { name: string; laws?: readonly string[] }[];
  laws: string[];
  standAlone: readonly string[];
  combinations: string[];
  means: string[];
}

/** How the file was read. */
export interface Preview {
  notes: string[];
  warnings: string[];
  reading?: Partial<Reading> & Pick<Reading, "series" | "columns" | "sheets">;
  compounding?: Series["compounding"];
  description: Description;
  /** The last returns, in percent. */
  days: Day[];
  returns: number[];
}

/** A job with its data. `file` is the one that an option names: weights, or a saved fit. */
export interface Loaded {
  preview: Preview;
  /** Completes the options, or refuses them. */
  plan(options: Options, file?: Uint8Array): Options;
  run(options: Options, onProgress: (progress: Progress) => void, file?: Uint8Array): Promise<Study | Fitted>;
}

/** What the job `fit` gives. */
export interface Fitted {
  fit: (Fit | Ranking) & { notes: string[] };
  series: Series;
}

export interface Job {
  /** Where the command has no --demo, the demo is a file with a name. */
  demo: { file?: string; text(): string };
  catalogue?(): Catalogue;
  load(file: Uint8Array | string, reading: Options, isDemo: boolean): Loaded;
  /** For a job that takes several files, and names a series after its file. */
  loadFiles?(files: [name: string, bytes: Uint8Array][], reading: Options): Loaded;
}

const MOST_PREVIEW_DAYS = 50_000;

export function previewOf(series: Series): Preview {
  const { notes, warnings, reading, compounding, dates, unit } = series;
  const hidden = Math.max(0, series.returns.length - MOST_PREVIEW_DAYS);
  const returns = Array.from(series.returns.subarray(hidden), (value) => PERCENT_PER_UNIT[unit] * value);
  const days = returns.map((_, i) => dates?.[hidden + i] ?? hidden + i + 1);
  return { notes, warnings, reading, compounding, description: describeSeries(series), days, returns };
}

export function labelled<Data extends { warnings: string[] }>(data: Data, isDemo: boolean): Data {
  return isDemo ? { ...data, warnings: [DEMO_NOTE, ...data.warnings] } : data;
}
