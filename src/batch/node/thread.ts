// What a thread runs in Node. The first message has the kernels, and each later one a study's task or a batch's job.
import { parentPort } from "node:worker_threads";
import type { Memory } from "../../common/memory.js";
import { caught } from "../../run/errors.js";
import { Runner } from "../../study/runner.js";
import { perform, type Task } from "../../study/tasks.js";
import { adoptKernelModule } from "../../wasm/memory.js";
import { answerParcel, type Parcel } from "./parcel.js";

/** Nothing else happens on this thread, so it never pauses for timers. */
function unbrokenRunner(memory?: Memory): Runner {
  return new Runner(() => ({ concurrency: 1, run: async (task) => perform(task, memory), close: async () => {} }));
}

const port = parentPort!;
port.on("message", async (message: WebAssembly.Module | Task | Parcel) => {
  if ("kind" in message) port.postMessage(caught(() => perform(message as Task)));
  else if ("job" in message) port.postMessage(await answerParcel(message, unbrokenRunner));
  else {
    adoptKernelModule(message);
    port.postMessage(true);
  }
});
