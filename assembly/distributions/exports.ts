// A law's scalar functions, for the host.
import { F64s } from "../memory";
import { normalQuantile } from "../math/special";
import { Distribution } from "./distribution";
import { Empirical } from "./empirical";
import { Law } from "./law";

export function createEmpirical(capacity: i32): Law { return new Empirical(capacity); }
export function empiricalSetSample(law: Empirical, values: F64s, count: i32): void { law.setSample(values, count); }

export function lawConfigure(law: Law, parameters: F64s): void { law.configure(parameters); }
export function lawLogPdf(law: Law, z: f64): f64 { return law.logPdf(z); }
export function lawQuantile(law: Distribution, p: f64): f64 { return law.quantile(p, normalQuantile(p)); }
export function lawShortfall(law: Distribution, p: f64): f64 { return law.shortfall(p, lawQuantile(law, p)); }
export function lawMeanAbs(law: Law): f64 { return law.meanAbs().value; }
export function lawLowerMoment(law: Law, order: i32, z: f64): f64 { return law.lowerMoment(order, z); }
export function lawSkewness(law: Law): f64 { return law.skewness(); }
export function lawKurtosis(law: Law): f64 { return law.kurtosis(); }

export function lawCdf(law: Law, z: f64): f64 {
  return law instanceof Empirical ? changetype<Empirical>(law).transform(z) : law.lowerMoment(0, z);
}
