// Everything the host may call. src/wasm/ wraps each group.
export { allocate, releaseTo, stackTop } from "./memory";
export { drawUniforms } from "./math/draws";
export { incompleteBeta, logGamma, logNormalCdf, normalCdf, normalQuantile, upperGamma } from "./math/special";
export { regressViolations } from "./evaluation/dynamic-quantile";
export { meanOfScores, scoreQuantiles, scoreShortfalls } from "./evaluation/risk-scores";
export { createSnp, snpDailyTerms, snpLogLikelihood } from "./evaluation/snp";
export { correlateTail, simulateTailCorrelation } from "./evaluation/tail-correlation";
export { allocatePrefixTable, resampleMeans, tabulatePrefixSums } from "./resampling/blocks";
export { eliminateByMax, eliminateByRange } from "./resampling/confidence-set";
export { gatherMeanLosses } from "./resampling/mean-losses";
export { resampleRatios } from "./resampling/studentised";
export { testLargestGain, testLargestRatio } from "./resampling/superiority";
