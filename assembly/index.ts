// Everything the host may call. src/wasm/ wraps each group.
export { allocate, releaseTo, stackTop } from "./memory";
export { drawUniforms } from "./math/draws";
export { incompleteBeta, logGamma, logNormalCdf, normalCdf, normalQuantile, upperGamma } from "./math/special";
