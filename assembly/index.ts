// Everything the host may call. src/wasm/ wraps each group. Constants and enums reach it through src/wasm/generated.ts.
export { allocate, releaseTo, stackTop } from "./memory";
export { drawUniforms } from "./math/draws";
export { scalarExp, scalarExpm1, scalarLog, scalarLog1p, scalarPow } from "./math/scalar";
export { incompleteBeta, logGamma, logNormalCdf, normalCdf, normalQuantile, upperGamma } from "./math/special";
export { regressViolations } from "./evaluation/dynamic-quantile";
export { meanOfScores, scoreQuantiles, scoreShortfalls } from "./evaluation/risk-scores";
export { createSnp, snpDailyTerms, snpLogLikelihood } from "./evaluation/snp";
export { correlateTail, simulateTailCorrelation } from "./evaluation/tail-correlation";
export { allocatePrefixTable, createBlocks, drawBatch, RESAMPLE_BATCH, resampleMeans, tabulatePrefixSums } from "./resampling/blocks";
export { eliminateByMax, eliminateByRange } from "./resampling/confidence-set";
export { gatherMeanLosses } from "./resampling/mean-losses";
export { resampleRatios } from "./resampling/studentised";
export { testLargestGain, testLargestRatio } from "./resampling/superiority";
export { createLaw } from "./generated";
export { TABLE_KNOTS } from "./distributions/tabulated";
export { MAX_LAG } from "./volatility/sample";
export { MAX_REGRESSORS } from "./volatility/regressors";
export { MAX_PARAMETERS } from "./model/likelihood";
export {
  createEmpirical, empiricalSetSample, lawCdf, lawConfigure, lawKurtosis, lawLogPdf, lawLowerMoment, lawMeanAbs, lawQuantile, lawShortfall, lawSkewness,
} from "./distributions/exports";
export { tabulateLaw } from "./distributions/tabulated";
export { gramCharlierLimit } from "./distributions/gram-charlier";
export {
  createModel, FilteredAt, modelEvaluate, modelLaw, modelLogLikelihood, modelUnconcentrate, modelResiduals, modelSetMeasureEquation,
  modelDays, modelParameters, modelSetScales, modelFilter, modelSetWindow,
} from "./model/exports";
export { AheadAt, createPaths, pathsBegin, pathsEveryDay, pathsSimulate, pathsSums } from "./model/paths";
export { InMean } from "./model/mean";
export { modelNewsImpact, modelSimulate } from "./model/scenarios";
export { createSensitivity, sensitivityOuter, sensitivityProbe } from "./model/sensitivity";
export { createMixture, lawMomentsByRow, mixtureAdd, mixtureRisk, mixtureScores } from "./pooling/mixture";
export { createPoolWindow, poolConflitti, poolCurvature, poolMoveTo, poolScore } from "./pooling/weights";
export { blendCurvature, blendEvaluate, blendMoveTo, BlendScoreId, blendUpdateMultipliers, createRiskBlend } from "./pooling/risk-blend";
export { measureSpread } from "./math/spread";
export { filterMean, fitMeanLag, meanOfWindow } from "./quantile/residuals";
export { meanProducts, mixColumns, orthogonaliseRows } from "./covariance/columns";
export {
  correlationAddNews, correlationEvaluate, correlationRun, createCorrelation, movingVariances,
} from "./covariance/correlation";
export {
  createOneFactor, factorScore, independentScore, latentFilter, latentGradient, latentOwnGradient,
} from "./covariance/factor";
export { createHeldPaths, heldSetShocks, heldSimulate } from "./covariance/held-paths";
export { modelCarryOn } from "./covariance/margins";
export { paretoSums } from "./quantile/exceedances";
export { createSlope, slopeErrorsAt, slopeExceedances, slopeLimit, slopeLoad, slopeMinimise, slopePath } from "./quantile/exports";
export { createLaplaceEwma, laplaceEwmaEvaluate } from "./quantile/laplace-ewma";
export { laggedProducts } from "./math/lagged";
export { MultiscaleDay, MultiscaleTerm, multiscaleTerms } from "./multiscale/terms";
export { LEAST_TAIL_INDEX, MOST_TAIL_INDEX, multiscaleScore, MultiscaleTail, multiscaleTail, SCALE_PER_TAIL_INDEX, SHAPE_TERMS } from "./multiscale/tail";
export { oneFactorLoss } from "./quantile/one-factor";
