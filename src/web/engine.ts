// The page's end of an engine.
import type { Progress } from "../study/runner.js";
import type { Calls } from "./engine/calls.js";
import type { Answer } from "./engine/main.js";

/** engine/main.ts, bundled into text by the build. */
declare const ENGINE_SOURCE: string;

export type Output<Name extends keyof Calls> = Awaited<ReturnType<Calls[Name]>>;

interface Pending {
  resolve: (value: never) => void;
  reject: (error: Error) => void;
  onProgress?: (progress: Progress) => void;
}

let url: string | undefined;

export class Engine {
  private readonly worker = new Worker(
    (url ??= URL.createObjectURL(
      new Blob([`const PAGE = ${JSON.stringify(location.href)};`, ENGINE_SOURCE], { type: "text/javascript" }),
    )),
  );
  private readonly pending = new Map<number, Pending>();
  private calls = 0;
  private failure?: Error;

  constructor() {
    this.worker.onmessage = ({ data }: MessageEvent<Answer>) => {
      const call = this.pending.get(data.id);
      if ("progress" in data) return call?.onProgress?.(data.progress as Progress);
      this.pending.delete(data.id);
      if ("error" in data) call?.reject(new Error(data.error));
      else call?.resolve(data.value as never);
    };
    this.worker.onerror = ({ message = "the browser would not start a worker" }) => {
      this.failure = new Error(`The engine stopped: ${message}. Reload the page.`);
      for (const { reject } of this.pending.values()) reject(this.failure);
    };
  }

  call<Name extends keyof Calls>(
    name: Name,
    input: Parameters<Calls[Name]>[0],
    onProgress?: Pending["onProgress"],
  ): Promise<Output<Name>> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      this.pending.set(++this.calls, { resolve, reject, onProgress });
      this.worker.postMessage({ id: this.calls, name, input });
    });
  }

  /** Ends its work at once, with that of the workers it started. Calls under way are never answered. */
  stop(): void {
    this.worker.terminate();
    this.pending.clear();
  }
}
