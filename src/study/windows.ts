// Fits the windows to the data. Windows that the caller gave are never changed.
import { TailpoolError } from "../common/errors.js";
import { option } from "../common/mentions.js";
import { note } from "../common/notes.js";
import type { Period } from "../data/series.js";

export interface Windows {
  window: number;
  /** 0 if no combination learns its weights. */
  weightWindow: number;
}

export interface WindowRequest {
  wanted: Windows;
  given: Partial<Windows>;
  observations: number;
  period?: Period;
  horizon: number;
  /** A preset keeps its paper's windows as long as they leave any backtest worth the name. */
  isPreset: boolean;
  /** False if only the last forecast is wanted. */
  evaluates: boolean;
  /** The fewest days that every model can be fitted to. Where it is known, a history too short to judge is forecast. */
  leastWindow?: number;
  /** Whether the caller named the combinations, so that none may be dropped. */
  mustLearn?: boolean;
  /** Whether the recommended method does without the windows, so that shrinking them is only worth a note. */
  onlyForRivals?: boolean;
  /** Sentences on the days that reading has dropped. */
  whyShort?: string[];
}

export interface FittedWindows extends Windows {
  /** The first day to forecast. Where it comes before the window is full, the window grows until it is. */
  firstDay: number;
  /** Set where the history is too short for a verdict. */
  provisional?: boolean;
  warnings: string[];
}

/** The fewest returns that are forecast from. */
const LEAST_RETURNS = 60;
const LEAST_WEIGHT_WINDOW = 10;
const LEAST_EVALUATION = 100;
const AMPLE_EVALUATION = 500;
/** Shrunk windows change only so often as rows are added, so that yesterday's forecasts stand. */
const STEP = 50;

const DAILY_FLOORS: Windows = { window: 250, weightWindow: 100 };
const MONTHLY = { usual: { window: 120, weightWindow: 60 }, floors: { window: 60, weightWindow: 24 } };

/** Where rows are not days: the default windows, and the least that a backtest shrinks them to. */
const BY_PERIOD: Partial<Record<Period, { usual: Windows; floors: Windows }>> = {
  bar: { usual: { window: 1500, weightWindow: 500 }, floors: DAILY_FLOORS },
  week: { usual: { window: 260, weightWindow: 104 }, floors: { window: 104, weightWindow: 52 } },
  month: MONTHLY,
  quarter: MONTHLY,
  year: MONTHLY,
};

export function fitWindows(asked: WindowRequest): FittedWindows {
  const { usual, floors = DAILY_FLOORS } = (!asked.isPreset && asked.period && BY_PERIOD[asked.period]) || {};
  const free = (["window", "weightWindow"] as const).filter(
    (key) => asked.wanted[key] > 0 && asked.given[key] === undefined,
  );
  const withFree = (size: (key: keyof Windows) => number): Windows => ({
    ...asked.wanted,
    ...Object.fromEntries(free.map((key) => [key, size(key)])),
  });
  const wanted = withFree((key) => (usual ?? asked.wanted)[key]);
  const request = { ...asked, wanted };
  if (!request.evaluates) return forForecast(request);

  const { observations, horizon, isPreset, leastWindow, mustLearn } = request;
  const least = withFree((key) => Math.min(wanted[key], floors[key]));
  // An outcome is known only at the end of its horizon, once for the weights and once for the evaluation.
  const waiting = (horizon - 1) * (Number(wanted.weightWindow > 0) + 1);
  const leastEvaluation = free.length > 0 ? LEAST_EVALUATION : 1;
  if (total(least) + leastEvaluation + waiting > observations) {
    const judged = total(floors) + LEAST_EVALUATION + waiting;
    const isNew = leastWindow !== undefined && !isPreset && !(mustLearn && wanted.weightWindow > 0);
    if (isNew && observations < judged) return forNewListing(request, leastWindow, judged);
    throw tooShort(request, least, leastEvaluation, waiting);
  }

  const rows = observations - (observations % STEP);
  const ample = Math.max(LEAST_EVALUATION, Math.min(AMPLE_EVALUATION, Math.floor(0.4 * rows)));
  const fits = total(wanted) + (isPreset ? LEAST_EVALUATION : ample) + waiting <= observations;
  const share = fits ? 1 : Math.max(0, rows - waiting - ample - total(least)) / (total(wanted) - total(least)) || 0;
  const fitted = withFree((key) => least[key] + Math.floor(Math.min(1, share) * (wanted[key] - least[key])));
  const labels = { window: "estimation window", weightWindow: "weight window" };
  const changes = free
    .filter((key) => fitted[key] < wanted[key])
    .map((key) => `the ${labels[key]} from ${wanted[key]} to ${fitted[key]} ${request.period ?? "day"}s`);
  const warnings =
    changes.length > 0
      ? [`With only ${observations} returns, tailpool shrank ${changes.join(" and ")}, to leave room for a backtest.`]
      : [];
  return { ...fitted, firstDay: fitted.window, warnings: request.onlyForRivals ? warnings.map(note) : warnings };
}

function total({ window, weightWindow }: Windows): number {
  return window + weightWindow;
}

/** The last fit gets all the days that it wants. Weights are learned from earlier fits, on fewer days if need be. */
function forForecast(request: WindowRequest): FittedWindows {
  const { wanted, given, observations, horizon, leastWindow = 0, mustLearn } = request;
  const window = lastWindow(request);
  const warnings = shortWarnings(request);
  const known = observations - (horizon - 1);
  const earliest = Math.max(Math.min(window, 100), leastWindow);
  const room = known - Math.max(earliest, Math.min(window, Math.floor(observations / 2)));
  const weightWindow = given.weightWindow ?? Math.min(wanted.weightWindow, Math.max(room, LEAST_WEIGHT_WINDOW));
  if (wanted.weightWindow > 0 && earliest + weightWindow <= known) {
    return { window, weightWindow, firstDay: Math.min(window, known - weightWindow), warnings };
  }
  if (wanted.weightWindow > 0 && mustLearn) throw tooShort(request, { window: earliest, weightWindow }, 0, horizon - 1);
  return { window, weightWindow: 0, firstDay: window, warnings };
}

/** The forecast of `forForecast`, and as much of its history as there is to show. */
function forNewListing(request: WindowRequest, leastWindow: number, judged: number): FittedWindows {
  const { observations, horizon } = request;
  const window = lastWindow(request);
  if (leastWindow + horizon > observations)
    throw tooShort(request, { window: leastWindow, weightWindow: 0 }, 1, horizon - 1);
  const firstDay = Math.max(leastWindow, Math.min(window, 100, Math.floor(observations / 2), observations - horizon));
  const cannotJudge = `A backtest cannot judge this forecast yet: that takes ${judged} returns, and there are ${observations}.`;
  return { window, weightWindow: 0, firstDay, provisional: true, warnings: [...shortWarnings(request), cannotJudge] };
}

function lastWindow(request: WindowRequest): number {
  const { wanted, given, observations } = request;
  const least = given.window ?? LEAST_RETURNS;
  if (observations < least) throw tooShort(request, { window: least, weightWindow: 0 }, 0, 0);
  return Math.min(wanted.window, observations);
}

function shortWarnings({ observations }: WindowRequest): string[] {
  return observations < DAILY_FLOORS.window
    ? [`With only ${observations} returns the forecast is rough: so short a history may hold no bad spell.`]
    : [];
}

function tooShort(request: WindowRequest, least: Windows, evaluation: number, waiting: number): TailpoolError {
  const { observations, whyShort = [] } = request;
  const parts = [
    `${least.window} to fit the models`,
    least.weightWindow > 0 && `${least.weightWindow} to choose the weights`,
    evaluation > 0 && `${evaluation} to backtest`,
    waiting > 0 && `${waiting} for the horizon`,
  ];
  const windows = [option("window"), ...(least.weightWindow > 0 ? [option("weightWindow")] : [])];
  const shorter = least.window > LEAST_RETURNS ? `, or shorter windows with ${windows.join(" and ")}` : "";
  return new TailpoolError(
    `There are ${observations} returns, and this needs at least ${total(least) + evaluation + waiting} ` +
      `(${parts.filter(Boolean).join(", ")}). Give more data${shorter}.${whyShort.map((cause) => ` ${cause}`).join("")}`,
  );
}
