// The engine's worker: it answers the page's calls one after another. A study starts further workers from here.
import { CALLS, type Calls } from "./calls.js";

export type Answer = { id: number } & ({ value: unknown } | { progress: unknown } | { error: string });

let queue = Promise.resolve();

self.onmessage = ({ data: { id, name, input } }: MessageEvent<{ id: number; name: keyof Calls; input: never }>) => {
  const send = (answer: Answer): void => self.postMessage(answer);
  queue = queue.then(async () => {
    try {
      send({ id, value: await CALLS[name](input, (progress) => send({ id, progress })) });
    } catch (error) {
      send({ id, error: (error as Error).message });
    }
  });
};
