import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Stage } from "../../study/runner.js";
import type { Run } from "../hooks.js";
import { Problem } from "./fields.js";

const STAGES: Record<Stage, string> = {
  fitting: "Fitting the models",
  combining: "Combining them",
  evaluating: "Backtesting",
  comparing: "Comparing the methods",
};

interface Props {
  run: Run;
  isReady: boolean;
  /** What the form asks for now, as JSON. */
  request?: string;
  /** Why it cannot run yet. */
  obstacle?: string;
  problem?: string;
}

export function RunBar({ run, isReady, request, obstacle, problem }: Props): VNode {
  const button = useRef<HTMLButtonElement>(null);
  const { progress, finished } = run;
  const ending = run.ending?.request === request ? run.ending : undefined;
  const status = (): string | undefined => {
    if (progress) return `${STAGES[progress.stage]}…`;
    if (obstacle) return obstacle;
    if (ending) return ending.error ? undefined : "Cancelled.";
    if (!finished) return undefined;
    return finished.request === request
      ? `Done in ${finished.seconds.toFixed(1)} s.`
      : "The result below is for earlier settings.";
  };
  return (
    <div class="run">
      <Problem message={problem ?? ending?.error} />
      <div class="buttons">
        {/* It stays focusable while it is off, so that the keyboard keeps its place. */}
        <button type="submit" class="button primary" aria-disabled={!isReady || Boolean(progress)} ref={button}>
          Run
        </button>
        {progress && (
          <button type="button" class="button" onClick={() => (run.cancel(), button.current!.focus())}>
            Cancel
          </button>
        )}
        <span class="small muted" role="status">
          {status()}
        </span>
        {progress && <span class="small muted">{Math.floor(100 * progress.fraction)}%</span>}
      </div>
      {progress && <progress aria-label="Progress" value={progress.fraction} />}
    </div>
  );
}
