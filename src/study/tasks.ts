// A study's work, as independent tasks. A task and its output are plain data, so any thread can run it.
import { combineForecasts } from "../combine/combination.js";
import type { CombineSettings } from "../combine/scheme.js";
import type { Memory } from "../common/memory.js";
import { historyOf } from "../data/columns.js";
import type { Series } from "../data/series.js";
import { runComparison } from "../evaluate/comparisons.js";
import { evaluateMethod } from "../evaluate/method.js";
import { chooseWeights } from "../portfolio/min-variance.js";
import { rollPortfolio } from "../portfolio/roll.js";
import type { Forecasts, Position } from "../rolling/forecasts.js";
import { rollModel } from "../rolling/remembered.js";
import type { RollingSettings } from "../rolling/settings.js";
import type { Days, Stretch } from "../rolling/stretch.js";

/** What later rows cannot change goes to the `memory`. */
const workOf = (memory?: Memory) =>
  ({
    roll: (model: string, series: Series, settings: RollingSettings, days: Days): Stretch =>
      rollModel(model, series, settings, days, memory),
    chooseWeights,
    rollPortfolio,
    combine: (name: string, members: Forecasts[], settings: CombineSettings) =>
      combineForecasts(name, members, settings, memory),
    evaluate: evaluateMethod,
    compare: runComparison,
  }) as const;

type Work = ReturnType<typeof workOf>;
export type TaskKind = keyof Work;
export type TaskOutput<Kind extends TaskKind> = ReturnType<Work[Kind]>;

export interface Task<Kind extends TaskKind = TaskKind> {
  kind: Kind;
  input: Parameters<Work[Kind]>;
  /** Roughly in daily GARCH refits on 750 returns. It sets the order, the progress, and whether threads pay. */
  cost: number;
}

export function perform<Kind extends TaskKind>({ kind, input }: Task<Kind>, memory?: Memory): TaskOutput<Kind> {
  return (workOf(memory)[kind] as (...input: unknown[]) => TaskOutput<Kind>)(...input);
}

/** Runs tasks somewhere: on this thread, on others, in a browser's workers. */
export interface Executor {
  /** How many tasks it can take at once. */
  readonly concurrency: number;
  run<Kind extends TaskKind>(task: Task<Kind>): Promise<TaskOutput<Kind>>;
  close(): Promise<void>;
}

/** The series without what only people need, which would be copied with every task. */
export function bare(series: Position): Position {
  const { unit, held, side } = series;
  return { ...historyOf(series), unit, held, side, notes: [], warnings: [] };
}
