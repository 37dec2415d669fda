/* eslint-disable @typescript-eslint/no-unused-vars -- these functions are globals */
// The allocator: a stack. The host notes its top, runs some kernels, and drops everything allocated since.
// Nothing may be allocated while the module starts, and no global may keep an allocated object.
// The compiler takes any runtime but its own for a garbage collector, and notes every use of an object on a shadow
// stack, inside hot loops too. A `stackSize` of −1 in asconfig.json leaves that out; 0 would mean the default.

const HEADER: usize = 16; // AssemblyScript looks for an object's class 8 bytes before it, and for its size at 4

@lazy let top: usize = (__heap_base + 15) & ~15;

@global @unsafe
function __alloc(size: usize): usize {
  const start = top;
  const end = (<u64>start + <u64>size + 15) & ~15;
  const missingPages = <i32>((end + 0xffff) >> 16) - memory.size();
  if (missingPages > 0) {
    const generous = max(missingPages, min(memory.size() >> 1, 256));
    if (end >= 1 << 31 || memory.grow(generous) < 0) {
      top = 0; // Tells the host what this trap is about.
      unreachable();
    }
  }
  top = <usize>end;
  return start;
}

@global @unsafe
function __new(size: usize, id: u32): usize {
  const object = __alloc(HEADER + size) + HEADER;
  store<u32>(object - 8, id);
  store<u32>(object - 4, <u32>size);
  return object;
}

// The compiler calls these for a garbage collector, which a stack does not need.
@global @unsafe function __link(_parent: usize, _child: usize, _many: bool): void {}
@global @unsafe function __visit(_object: usize, _cookie: u32): void {}

@global
function __top(): usize {
  return top;
}

@global
function __dropTo(mark: usize): void {
  top = mark;
}
