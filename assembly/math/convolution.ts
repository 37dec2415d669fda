import { F64s } from "../memory";
import { Fourier, multiplySpectra, SPECTRUM } from "./fourier";
import { addScaled } from "./vector";

/** out[t] = Σₖ weights[k]·x[t − k] for k = 0 … lags, and its adjoint. x goes in blocks, whose outputs overlap and are added. */
@final
export class Convolution {
  /** Reaches `lags` beyond the end of x. */
  out: F64s;
  private fourier: Fourier = new Fourier();
  private count: i32 = 0;
  /** The spectra of the weights and of each block. */
  private weights: F64s = F64s.zeros(SPECTRUM);
  private blocks: F64s;
  private scratch: F64s = F64s.zeros(SPECTRUM);
  private byWeights: F64s = F64s.zeros(SPECTRUM);

  /** `lags` is even, and well below SPECTRUM. */
  constructor(capacity: i32, private lags: i32) {
    this.out = F64s.zeros(capacity + SPECTRUM);
    this.blocks = F64s.zeros((capacity / (SPECTRUM - lags) + 1) * SPECTRUM);
  }

  apply(weights: F64s, x: F64s, count: i32): void {
    const fourier = this.fourier, scratch = this.scratch, lags = this.lags, length = SPECTRUM - lags;
    this.count = count;
    fourier.transform(weights, lags + 1, this.weights);
    this.out.clear(lags);
    for (let t = 0, block = this.blocks; t < count; t += length, block = block.from(SPECTRUM)) {
      fourier.transform(x.from(t), min(length, count - t), block);
      multiplySpectra(block, this.weights, false, false, scratch);
      fourier.invert(scratch);
      addScaled(this.out.from(t), 1, scratch, lags);
      this.out.from(t + lags).copy(scratch.from(lags), length);
    }
  }

  /** From the derivatives by the outputs on the days of x, writes those by x and returns those by the weights. */
  adjoint(byOut: F64s, byX: F64s): F64s {
    const fourier = this.fourier, scratch = this.scratch, count = this.count, length = SPECTRUM - this.lags;
    this.byWeights.clear(SPECTRUM);
    for (let t = 0, block = this.blocks; t < count; t += length, block = block.from(SPECTRUM)) {
      fourier.transform(byOut.from(t), min(SPECTRUM, count - t), scratch);
      multiplySpectra(scratch, block, true, true, this.byWeights);
      multiplySpectra(scratch, this.weights, true, false, scratch);
      fourier.invert(scratch);
      byX.from(t).copy(scratch, min(length, count - t));
    }
    fourier.invert(this.byWeights);
    return this.byWeights;
  }
}
