// Fits the windows to the data. Windows that the caller gave are never changed.
import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";

export interface Windows {
  window: number;
  /** 0 if no combination learns its weights. */
  weightWindow: number;
}

export interface WindowRequest {
  wanted: Windows;
  given: Partial<Windows>;
  observations: number;
  horizon: number;
  /** A preset keeps its paper's windows as long as they leave any backtest worth the name. */
  isPreset: boolean;
  /** False if only the last forecast is wanted. */
  evaluates: boolean;
  /** Sentences on the days that reading has dropped. */
  whyShort?: string[];
}

const LEAST: Windows = { window: 250, weightWindow: 100 };
const LEAST_TO_FORECAST: Windows = { window: 150, weightWindow: 50 };
const LEAST_EVALUATION = 100;
const AMPLE_EVALUATION = 500;

export function fitWindows(request: WindowRequest): Windows & { warnings: string[] } {
  const { wanted, given, observations, horizon, isPreset, evaluates, whyShort = [] } = request;
  const keys = (["window", "weightWindow"] as const).filter((key) => wanted[key] > 0);
  const free = keys.filter((key) => given[key] === undefined);
  const total = (windows: Windows, among = keys): number => among.reduce((days, key) => days + windows[key], 0);
  const floored = (least: Windows): Windows => ({
    ...wanted,
    ...Object.fromEntries(free.map((key) => [key, Math.min(wanted[key], least[key])])),
  });
  // An outcome is known only at the end of its horizon, once for the weights and once for the evaluation.
  const usable = observations - (horizon - 1) * (Number(wanted.weightWindow > 0) + Number(evaluates));
  const leastEvaluation = evaluates ? (free.length > 0 ? LEAST_EVALUATION : 1) : 0;
  const least = floored(evaluates ? LEAST : LEAST_TO_FORECAST);

  const shortBy = total(least) + leastEvaluation - usable;
  if (shortBy > 0) {
    const parts = [
      `${least.window} to fit the models`,
      least.weightWindow > 0 && `${least.weightWindow} to choose the weights`,
      evaluates && `${leastEvaluation} to backtest`,
      usable < observations && `${observations - usable} for the horizon`,
    ];
    throw new TailpoolError(
      `There are ${observations} returns, and this needs at least ${observations + shortBy} ` +
        `(${parts.filter(Boolean).join(", ")}). Give more data, or shorter windows with ${option("window")}` +
        `${least.weightWindow > 0 ? ` and ${option("weightWindow")}` : ""}.${whyShort.map((cause) => ` ${cause}`).join("")}`,
    );
  }

  // A forecast alone takes the windows that a backtest would, so that both give the same figure.
  const ample = Math.max(LEAST_EVALUATION, Math.min(AMPLE_EVALUATION, Math.floor(0.4 * observations)));
  const backtestable = observations - (horizon - 1) * (Number(wanted.weightWindow > 0) + 1);
  if (free.length === 0 || total(wanted) + (isPreset ? LEAST_EVALUATION : ample) <= backtestable) {
    return { ...wanted, warnings: [] };
  }
  const base = total(floored(LEAST)) <= usable ? floored(LEAST) : least;
  const spare = Math.max(0, (base === least && !evaluates ? usable : backtestable - ample) - total(base));
  const share = Math.min(1, spare / (total(wanted) - total(base)) || 0);
  const fitted = { ...wanted };
  for (const key of free) fitted[key] = base[key] + Math.floor(share * (wanted[key] - base[key]));

  const labels = { window: "estimation window", weightWindow: "weight window" };
  const changes = free
    .filter((key) => fitted[key] < wanted[key])
    .map((key) => `the ${labels[key]} from ${wanted[key]} to ${fitted[key]} days`);
  const warnings =
    changes.length > 0
      ? [`With only ${observations} returns, tailpool shrank ${changes.join(" and ")}, to leave room for a backtest.`]
      : [];
  return { ...fitted, warnings };
}
