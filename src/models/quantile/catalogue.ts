// The stand-alone models, by name. Each has a row in docs/var-es-models.md.
import { checkWhole } from "../../common/options.js";
import { modelNamed } from "../model.js";
import { Care } from "./care.js";
import { ExtremeValueCaviar, PlainCaviar, thresholdFor } from "./caviar.js";
import { ExtremeValueGarch, tailShareFor } from "./extreme-value.js";
import { HistoricalSimulation } from "./historical.js";
import { LAPLACE_EWMA_LAW, LaplaceEwma } from "./laplace-ewma.js";
import { OneFactorGas } from "./one-factor.js";
import type { TailModelEntry } from "./tail-model.js";

export type TailModelName =
  "hs" | `hs(${number})` | "alewma" | "caviar" | "caviar-plain" | "care" | "fzgas" | `${"garch" | "gjr"}-evt`;

const LEAST_DAYS = 30;

function historical(name: string, days: number, leastWindow: number): TailModelEntry {
  const create: TailModelEntry["create"] = (residuals) => new HistoricalSimulation(residuals, days);
  return { name, leastWindow, cost: 0.3, days, empirical: true, wantedTailDays: 1, create };
}

function extremeValue(volatility: string): TailModelEntry {
  const create: TailModelEntry["create"] = (residuals, share) =>
    new ExtremeValueGarch(residuals, modelNamed(`${volatility}-normal`, "zero"), share);
  return { name: `${volatility}-evt`, leastWindow: 100, cost: 5, level: tailShareFor, create };
}

/** Four coefficients are fitted to the days beyond VaR. */
const AT_ALPHA = { leastWindow: 100, wantedTailDays: 10, level: (alpha: number) => alpha };

const USUAL = historical("hs", 250, LEAST_DAYS);
const WITH_DAYS = /^hs\((\d+)\)$/;

const ENTRIES: TailModelEntry[] = [
  USUAL,
  {
    name: "alewma",
    leastWindow: LEAST_DAYS,
    cost: 0.7,
    law: LAPLACE_EWMA_LAW,
    create: (residuals) => new LaplaceEwma(residuals),
  },
  {
    name: "caviar",
    leastWindow: 100,
    cost: 3,
    level: thresholdFor,
    create: (residuals, theta) => new ExtremeValueCaviar(residuals, theta),
  },
  { name: "caviar-plain", ...AT_ALPHA, cost: 5, create: (residuals, alpha) => new PlainCaviar(residuals, alpha) },
  { name: "care", ...AT_ALPHA, cost: 8, create: (residuals, alpha) => new Care(residuals, alpha) },
  { name: "fzgas", ...AT_ALPHA, cost: 40, create: (residuals, alpha) => new OneFactorGas(residuals, alpha) },
  ...["garch", "gjr"].map(extremeValue),
];

export const TAIL_MODEL_NAMES = ENTRIES.map(({ name }) => name);

/** Undefined for any other kind of name. */
export function tailModelNamed(name: string): TailModelEntry | undefined {
  const days = Number(WITH_DAYS.exec(name)?.[1]);
  if (Number.isNaN(days)) return ENTRIES.find((entry) => entry.name === name);
  checkWhole("The number of days in hs(…)", days, LEAST_DAYS, 100_000_000);
  return historical(name, days, days);
}

/** What skill is measured against: historical simulation, on its usual days if that is there, else the first. */
export function historicalAmong(names: readonly string[]): string | undefined {
  return names.includes(USUAL.name) ? USUAL.name : names.find((name) => WITH_DAYS.test(name));
}

/** Historical simulation without its days keeps to the usual ones, however long the window is. */
export function ignoredWindowWarnings(names: readonly string[], window: number): string[] {
  if (!names.includes(USUAL.name) || window <= USUAL.days!) return [];
  return [`hs takes the last ${USUAL.days} days, whatever the window. For more, name it as in hs(1000).`];
}

/** A warning for each tail probability that leaves the model too few days to learn from. */
export function thinTailWarnings(entry: TailModelEntry, window: number, alphas: readonly number[]): string[] {
  const { name, days = window, wantedTailDays = 0 } = entry;
  const sample = Math.min(days, window);
  return alphas
    .filter((alpha) => alpha * sample < wantedTailDays - 1e-9)
    .map(
      (alpha) =>
        `"${name}" sees ${sample} days, too few for alpha ${alpha}: its VaR and ES there are rough, and likely too ` +
        `mild. It wants ${Math.ceil(wantedTailDays / alpha - 1e-9)} days.`,
    );
}
