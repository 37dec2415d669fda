// More that the host may call, beside index.ts.
export { modelDays, modelParameters } from "./model/exports";
export { InMean } from "./model/mean";
export { pathsEveryDay } from "./model/paths";
export { modelNewsImpact, modelSimulate } from "./model/scenarios";
export { lawLowerMoment } from "./distributions/exports";
export { MAX_REGRESSORS } from "./volatility/regressors";
