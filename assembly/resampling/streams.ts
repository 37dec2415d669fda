// The random stream of each kind of resampling.

export const BLOCK_STREAM: f64 = 7001;
export const EXCEEDANCE_STREAM: f64 = 7002;
export const VIOLATION_STREAM: f64 = 7003;
