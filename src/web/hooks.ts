// The page's two kinds of work: questions that follow the form, and the run that a button starts.
import { useEffect, useRef, useState } from "preact/hooks";
import type { Progress } from "../study/runner.js";
import { Engine, type Output } from "./engine.js";
import type { Calls, Ran, Request } from "./engine/calls.js";

/** Typing is left this long to go on before the engine is asked. */
const PAUSE_MS = 120;

let reader: Engine | undefined;

/** Asks the engine that reads files and checks options. */
export async function ask<Name extends keyof Calls>(
  name: Name,
  input: Parameters<Calls[Name]>[0],
): Promise<Output<Name>> {
  return (reader ??= new Engine()).call(name, input);
}

export interface Asked<Value> {
  /** The latest answer, which is to an earlier question while `waiting`. */
  value?: Value;
  error?: string;
  waiting: boolean;
}

/** Asks again whenever the input changes; asks nothing without one. */
export function useAnswer<Name extends keyof Calls>(
  name: Name,
  input: Parameters<Calls[Name]>[0] | undefined,
): Asked<Output<Name>> {
  const key = JSON.stringify(input);
  const [answer, setAnswer] = useState<{ key?: string; value?: Output<Name>; error?: string }>({});
  useEffect(() => {
    if (input === undefined) return setAnswer({});
    let wanted = true;
    const timer = setTimeout(
      () =>
        ask(name, input).then(
          (value) => wanted && setAnswer({ key, value }),
          ({ message }) => wanted && setAnswer({ key, error: message }),
        ),
      answer.key === undefined ? 0 : PAUSE_MS,
    );
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [key]);
  return input === undefined ? { waiting: false } : { ...answer, waiting: answer.key !== key };
}

export interface Finished extends Ran {
  /** It keeps the daily forecasts, for the downloads. */
  engine: Engine;
  /** What was asked, as JSON. */
  request: string;
  seconds: number;
}

export interface Run {
  progress?: Progress;
  finished?: Finished;
  /** How the latest run ended, if it gave no result. */
  ending?: { request: string; error?: string };
  start(request: Request): void;
  cancel(): void;
}

/** Each run has an engine of its own, so that cancelling can end it in the middle of any task. */
export function useRun(): Run {
  const [state, setState] = useState<Omit<Run, "start" | "cancel">>({});
  const running = useRef<{ engine: Engine; request: string } | undefined>(undefined);
  const end = (error?: string): void => {
    if (!running.current) return;
    const { engine, request } = running.current;
    engine.stop();
    running.current = undefined;
    setState(({ finished }) => ({ finished, ending: { request, error } }));
  };
  useEffect(() => () => running.current?.engine.stop(), []);
  useEffect(() => () => state.finished?.engine.stop(), [state.finished]);
  return {
    ...state,
    cancel: () => end(),
    start(input) {
      if (running.current) return;
      const [engine, request, began] = [new Engine(), JSON.stringify(input), performance.now()];
      running.current = { engine, request };
      const show = (progress: Progress): void => setState(({ finished }) => ({ finished, progress }));
      show({ stage: "fitting", fraction: 0 });
      engine.call("run", input, show).then(
        (ran) => {
          running.current = undefined;
          setState({ finished: { engine, ...ran, request, seconds: (performance.now() - began) / 1000 } });
        },
        ({ message }) => end(message),
      );
    },
  };
}
