// A transform for the kernels' compiler: the allocator stays a call.
//
// The optimiser would copy it into hundreds of places, an eighth of all the code, though no evaluation allocates. The
// tape's operations are copied as often, but as calls they would slow a refit by some 5%.
import binaryen from "assemblyscript/binaryen";

export const keepCalls = {
  afterCompile(module) {
    for (const name of ["assembly/runtime/__alloc", "assembly/runtime/__new"]) {
      binaryen.setPassArgument("no-inline", name);
      module.runPasses(["no-inline"]);
    }
  },
};
