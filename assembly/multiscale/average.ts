/** An exponential average of the values so far, with weights that sum to 1 from the first one on. */
@final
export class Average {
  total: f64 = 0;
  weight: f64 = 0;
  private squaredWeight: f64 = 0;
  private decay: f64;

  /** `zeros` is the weight of imagined values of 0, which keep a young average small. */
  constructor(public halfLife: f64, private zeros: f64 = 0) {
    this.decay = Math.pow(0.5, 1 / halfLife);
  }

  @inline add(value: f64): void {
    this.total = this.decay * this.total + value;
    this.weight = this.decay * this.weight + 1;
    this.squaredWeight = this.decay * this.decay * this.squaredWeight + 1;
  }

  @inline get value(): f64 {
    return this.weight > 0 ? this.total / (this.weight + this.zeros) : 0;
  }

  /** The number of equally weighted values that would give as precise a mean. */
  @inline get count(): f64 {
    return this.weight > 0 ? (this.weight * this.weight) / this.squaredWeight : 0;
  }
}

export function averagesOf(halfLives: StaticArray<f64>, zeros: f64 = 0): StaticArray<Average> {
  const averages = new StaticArray<Average>(halfLives.length);
  for (let k = 0; k < halfLives.length; k++) averages[k] = new Average(halfLives[k], zeros);
  return averages;
}

@inline export function clamp(x: f64, low: f64, high: f64): f64 {
  return min(max(x, low), high);
}
