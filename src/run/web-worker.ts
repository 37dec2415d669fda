// What a browser's worker runs.
import { perform, type Task } from "../study/tasks.js";
import { adoptKernelModule } from "../wasm/memory.js";
import { caught } from "./errors.js";

/** The first message has the kernels, and each later one a task. */
export function serveTasks(): void {
  self.onmessage = ({ data }: MessageEvent<WebAssembly.Module>) => {
    adoptKernelModule(data);
    self.onmessage = ({ data: task }: MessageEvent<Task>) => self.postMessage(caught(() => perform(task)));
    self.postMessage(true);
  };
  self.onmessageerror = () => {
    throw new Error("A worker could not read its message.");
  };
}
