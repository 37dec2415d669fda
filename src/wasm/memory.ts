// Loads the kernels on first use, and lends out their memory.
import { TailpoolError } from "../common/errors.js";
import { kernelBytes } from "./bytes.js";
import type { Kernels, Pointer } from "./generated.js";

const MOST_BYTES = 2 ** 31;

let compiled: WebAssembly.Module | undefined;
let loaded: Kernels | undefined;
let view = new Float64Array(0);

export function kernelModule(): WebAssembly.Module {
  return (compiled ??= new WebAssembly.Module(kernelBytes()));
}

/** Takes the kernels as another thread compiled them. */
export function adoptKernelModule(module: WebAssembly.Module): void {
  compiled = module;
}

export function kernels(): Kernels {
  return (loaded ??= new WebAssembly.Instance(kernelModule()).exports as unknown as Kernels);
}

/** The whole memory as numbers. Any kernel that allocates may grow the memory and empty an earlier view. */
export function heap(): Float64Array {
  if (view.length === 0) view = new Float64Array(kernels().memory.buffer);
  return view;
}

/** Runs `work`, which must be synchronous, then frees all that it allocated in the kernels' memory. */
export function scope<T>(work: () => T): T {
  const mark = kernels().stackTop();
  try {
    return work();
  } catch (error) {
    const isFull = error instanceof WebAssembly.RuntimeError && kernels().stackTop() === 0;
    throw isFull ? outOfMemory() : error;
  } finally {
    kernels().releaseTo(mark);
  }
}

/** An array of zeros that lives until the enclosing `scope` ends. */
export function allocate(length: number): Pointer {
  if (8 * length >= MOST_BYTES) throw outOfMemory();
  return kernels().allocate(length);
}

function outOfMemory(): TailpoolError {
  return new TailpoolError(
    "This needs more than the 2 GB that tailpool computes in, or than the machine has left. " +
      "Give fewer assets or rows, or a shorter window.",
  );
}

export function copyIn(values: ArrayLike<number>): Pointer {
  const pointer = allocate(values.length);
  heap().set(values, pointer / 8);
  return pointer;
}

export function copyOut(pointer: Pointer, length: number): Float64Array {
  return heap().slice(pointer / 8, pointer / 8 + length);
}

/** Writes a few values over an existing array, without allocating. */
export function write(pointer: Pointer, values: ArrayLike<number>): void {
  const memory = heap();
  for (let i = 0, at = pointer >>> 3; i < values.length; i++) memory[at + i] = values[i];
}

/** Fills a short array from the kernels' memory, without allocating. */
export function read(pointer: Pointer, into: Float64Array): void {
  const memory = heap();
  for (let i = 0, at = pointer >>> 3; i < into.length; i++) into[i] = memory[at + i];
}

/** The address of element `index`. */
export function advance(pointer: Pointer, index: number): Pointer {
  return (pointer + 8 * index) as Pointer;
}
