// What a thread runs in Node. The first message has the kernels, and each later one a study's task or a batch's job.
import { parentPort } from "node:worker_threads";
import { caught } from "../../run/errors.js";
import { Runner } from "../../study/runner.js";
import { type Executor, perform, type Task } from "../../study/tasks.js";
import { adoptKernelModule } from "../../wasm/memory.js";
import { answerJob, type Job } from "../job.js";

/** Nothing else happens on this thread, so it never pauses for timers. */
const UNBROKEN: Executor = { concurrency: 1, run: async (task) => perform(task), close: async () => {} };

const port = parentPort!;
port.on("message", async (message: WebAssembly.Module | Task | Job) => {
  if ("kind" in message) port.postMessage(caught(() => perform(message as Task)));
  else if ("series" in message) port.postMessage(await answerJob(message, new Runner(() => UNBROKEN)));
  else {
    adoptKernelModule(message);
    port.postMessage(true);
  }
});
