// Flat arrays on the allocator's stack (runtime.ts).

/** Zeroed elements on both sides of every array, so that a loop over pairs may overrun it by one. */
const PADDING = 2;

/** An array of f64: only an address, with no length and no bounds checks. */
@unmanaged @final
export class F64s {
  /** A new array of zeros. */
  static zeros(length: i32): F64s {
    const bytes = <usize>(length + 2 * PADDING) << 3;
    const start = __alloc(bytes);
    memory.fill(start, 0, bytes);
    return changetype<F64s>(start).from(PADDING);
  }

  /** A view of static data, as made by `memory.data`. */
  @inline static at(address: usize): F64s {
    return changetype<F64s>(address);
  }

  @inline @operator("[]") get(i: i32): f64 {
    return load<f64>(changetype<usize>(this) + (<usize>i << 3));
  }

  @inline @operator("[]=") set(i: i32, value: f64): void {
    store<f64>(changetype<usize>(this) + (<usize>i << 3), value);
  }

  /** Elements i and i + 1. */
  @inline pair(i: i32): v128 {
    return v128.load(changetype<usize>(this) + (<usize>i << 3));
  }

  @inline setPair(i: i32, value: v128): void {
    v128.store(changetype<usize>(this) + (<usize>i << 3), value);
  }

  @inline addPair(i: i32, value: v128): void {
    this.setPair(i, f64x2.add(this.pair(i), value));
  }

  /** Element i in both lanes. */
  @inline both(i: i32): v128 {
    return v128.load64_splat(changetype<usize>(this) + (<usize>i << 3));
  }

  /** A view that starts at element i. */
  @inline from(i: i32): F64s {
    return changetype<F64s>(changetype<usize>(this) + (<usize>i << 3));
  }

  @inline clear(length: i32): void {
    memory.fill(changetype<usize>(this), 0, <usize>length << 3);
  }

  @inline copy(source: F64s, length: i32): void {
    memory.copy(changetype<usize>(this), changetype<usize>(source), <usize>length << 3);
  }
}

/** An array of i32, likewise. */
@unmanaged @final
export class I32s {
  static zeros(length: i32): I32s {
    return changetype<I32s>(F64s.zeros((length + 1) >> 1));
  }

  @inline @operator("[]") get(i: i32): i32 {
    return load<i32>(changetype<usize>(this) + (<usize>i << 2));
  }

  @inline @operator("[]=") set(i: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + (<usize>i << 2), value);
  }

  @inline from(i: i32): I32s {
    return changetype<I32s>(changetype<usize>(this) + (<usize>i << 2));
  }
}

export function allocate(length: i32): F64s {
  return F64s.zeros(length);
}

export function stackTop(): usize {
  return __top();
}

export function releaseTo(mark: usize): void {
  __dropTo(mark);
}
