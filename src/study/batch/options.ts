import { sum } from "../../common/statistics.js";
import { LIMITS } from "../../data/limits.js";
import type { StudyOptions } from "../options.js";
import { planStudy } from "../plan.js";
import { checkLimits, type Limits } from "./limits.js";

/** More than any preset's windows need. */
const AMPLE_DAYS = 20_000;

/**
 * The options with their keys in order, so that the order of the flags changes no byte. Options that no series could
 * satisfy, limits too, are refused here, once, and not as the failure of every series.
 */
export function canonicalOptions(options: StudyOptions, limits?: Limits): StudyOptions {
  const windows = [options.window, options.weightWindow].map((days = 0) =>
    days > 0 ? Math.min(days, LIMITS.rows) : 0,
  );
  const days = new Float64Array(AMPLE_DAYS + Math.floor(sum(windows)));
  const regressors = [options.meanRegressors ?? [], options.volRegressors ?? []].flat();
  const columns = Object.fromEntries(regressors.map((name) => [name, days]));
  const { rolling } = planStudy(
    { returns: days, realized: days, range: days, columns, unit: "percent", notes: [], warnings: [] },
    options,
  );
  checkLimits(limits, rolling.alphas);
  return JSON.parse(JSON.stringify(options, (_, value) => (isRecord(value) ? sorted(value) : value)));
}

function isRecord(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function sorted(record: object): object {
  return Object.fromEntries(Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1)));
}
