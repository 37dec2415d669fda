// A finished run: its files, and its report.
import type { VNode } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { Report } from "../../report/html/views/report.js";
import { save } from "../files.js";
import type { Finished } from "../hooks.js";
import { Problem } from "./fields.js";

export function Outcome({ finished: { engine, report, files } }: { finished: Finished }): VNode {
  const top = useRef<HTMLElement>(null);
  const [problem, setProblem] = useState<string>();
  // The same element each time, so that typing in the form redraws no chart.
  const view = useMemo(() => <Report data={report} />, [report]);
  useEffect(() => {
    if (document.activeElement?.matches("input, select")) return;
    top.current!.focus({ preventScroll: true });
    top.current!.scrollIntoView();
  }, []);
  const download = async (name: string): Promise<void> => save(name, await engine.call("file", name));
  return (
    <section class="result" aria-label="Result" tabIndex={-1} ref={top}>
      <div class="downloads buttons">
        <span class="small muted">Download</span>
        {files.map((name, i) => (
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
