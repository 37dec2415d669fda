import { type OptionsOf } from "../options/options.js";

/** The options that say where and how a study runs, and change nothing in its result. */
export type RunOptions = Pick<OptionsOf<"backtest">, "workers" | "onProgress" | "signal">;

/** What a study computes. An option overrides the preset, and the preset the default. */
export type StudyOptions = Omit<OptionsOf<"backtest">, keyof RunOptions>;
