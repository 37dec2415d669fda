import { allocate, copyIn, copyOut, kernels } from "./memory.js";

/** For any η: Σ ln(1 + η·x) over the exceedances x, and its derivative by η. Use inside a `scope`. */
export function paretoSums(exceedances: Float64Array): (eta: number) => Float64Array {
  const [values, out] = [copyIn(exceedances), allocate(2)];
  return (eta) => {
    kernels().paretoSums(values, exceedances.length, eta, out);
    return copyOut(out, 2);
  };
}
