// A finished run: its files, and its report.
import type { VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { Report } from "../../report/html/views/report.js";
import type { FileName } from "../engine/calls.js";
import { save } from "../files.js";
import type { Finished } from "../hooks.js";
import { Problem } from "./fields.js";

export function Outcome({ finished: { engine, report } }: { finished: Finished }): VNode {
  const top = useRef<HTMLElement>(null);
  const [problem, setProblem] = useState<string>();
  // The same element each time, so that typing in the form redraws no chart.
  const view = useMemo(() => <Report data={report} />, [report]);
  useEffect(() => {
    if (document.activeElement?.matches("input, select")) return;
    top.current!.focus({ preventScroll: true });
    top.current!.scrollIntoView();
  }, []);
  const download = async (name: FileName): Promise<void> => save(name, await engine.call("file", name));
  const names: FileName[] = ["report.html", "result.json", "forecasts.csv"];
  if (report.methods.some(({ weights }) => weights.length > 0)) names.push("weights.csv");
  if (report.portfolio?.isChosen) names.push("chosen-weights.csv");
  return (
    <section class="result" aria-label="Result" tabIndex={-1} ref={top}>
      <div class="downloads buttons">
        <span class="small muted">Download</span>
        {names.map((name, i) => (
          <button
            type="button"
            class={i === 0 ? "button primary" : "button"}
            aria-label={`Download ${name}`}
            onClick={() => download(name).catch(({ message }) => setProblem(message))}
          >
            {name}
          </button>
        ))}
        <Problem message={problem} />
      </div>
      {view}
    </section>
  );
}
