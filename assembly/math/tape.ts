// Reverse-mode differentiation for the few numbers that are computed once per evaluation: parameters from the
// optimiser's coordinates, a law's constants, the start of a recursion. The loops over days are differentiated by
// hand, and `credit` their results to these.
import { F64s } from "../memory";
import { digamma, logGamma, normalCdf, normalPdf } from "./special";

const NODE_BYTES: usize = 48;
const CAPACITY: usize = 2048;
const START = memory.data(<i32>(NODE_BYTES * CAPACITY), 16);

/** The first node stands in for a missing operand. */
@lazy let end: usize = START + NODE_BYTES;

/** A number, with the derivative of the log-likelihood by it. It lives until the tape is cleared. */
@unmanaged @final
export class Var {
  value: f64;
  adjoint: f64;
  byLeft: f64;
  byRight: f64;
  left: Var;
  right: Var;

  static of(value: f64): Var {
    const none = changetype<Var>(START);
    return record(value, none, 0, none, 0);
  }

  /** f(this), given f's value and slope. */
  @inline through(value: f64, slope: f64): Var {
    return record(value, this, slope, changetype<Var>(START), 0);
  }

  @inline credit(derivative: f64): void {
    this.adjoint += derivative;
  }

  @operator("+") add(other: Var): Var { return record(this.value + other.value, this, 1, other, 1); }
  @operator("-") subtract(other: Var): Var { return record(this.value - other.value, this, 1, other, -1); }
  @operator("*") multiply(other: Var): Var { return record(this.value * other.value, this, other.value, other, this.value); }

  @operator("/") divide(other: Var): Var {
    const ratio = this.value / other.value;
    return record(ratio, this, 1 / other.value, other, -ratio / other.value);
  }

  plus(k: f64): Var { return this.through(this.value + k, 1); }
  times(k: f64): Var { return this.through(this.value * k, k); }
  /** 1 − this */
  complement(): Var { return this.through(1 - this.value, -1); }
  inverse(): Var { return this.through(1 / this.value, -1 / (this.value * this.value)); }
  squared(): Var { return this.through(this.value * this.value, 2 * this.value); }
  sqrt(): Var { return this.through(sqrt(this.value), 0.5 / sqrt(this.value)); }
  log(): Var { return this.through(Math.log(this.value), 1 / this.value); }
  pow(exponent: Var): Var { return (this.log() * exponent).exp(); }
  logGamma(): Var { return this.through(logGamma(this.value), digamma(this.value)); }
  normalCdf(): Var { return this.through(normalCdf(this.value), normalPdf(this.value)); }

  exp(): Var {
    const value = Math.exp(this.value);
    return this.through(value, value);
  }
}

function record(value: f64, left: Var, byLeft: f64, right: Var, byRight: f64): Var {
  if (end == START + NODE_BYTES * CAPACITY) unreachable();
  const node = changetype<Var>(end);
  end += NODE_BYTES;
  node.value = value;
  node.adjoint = 0;
  node.left = left;
  node.byLeft = byLeft;
  node.right = right;
  node.byRight = byRight;
  return node;
}

/** An array of Vars. */
@unmanaged @final
export class Vars {
  static slots(length: i32): Vars {
    return changetype<Vars>(F64s.zeros(length));
  }

  @inline @operator("[]") get(i: i32): Var {
    return load<Var>(changetype<usize>(this) + (<usize>i << 2));
  }

  @inline @operator("[]=") set(i: i32, value: Var): void {
    store<Var>(changetype<usize>(this) + (<usize>i << 2), value);
  }

  @inline from(i: i32): Vars {
    return changetype<Vars>(changetype<usize>(this) + (<usize>i << 2));
  }
}

let clearings: i64 = 0;

export function clearTape(): void {
  end = START + NODE_BYTES;
  clearings++;
}

/** While this stays the same and no Var is made, even the Vars that were unwound keep their values. */
export function tapeEpoch(): i64 {
  return clearings;
}

export function tapeMark(): usize {
  return end;
}

/** Passes the adjoints of the Vars made since `mark` back to their operands, and removes those Vars from the tape. */
export function unwindTape(mark: usize = START + NODE_BYTES): void {
  let at = end;
  while (at > mark) {
    at -= NODE_BYTES;
    const node = changetype<Var>(at);
    const adjoint = node.adjoint;
    if (adjoint == 0) continue;
    node.left.adjoint += adjoint * node.byLeft;
    node.right.adjoint += adjoint * node.byRight;
  }
  end = at;
}
