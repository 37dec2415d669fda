import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Source } from "../engine/calls.js";
import { Problem } from "./fields.js";

let opened = 0;

interface Props {
  source?: Source;
  open: (source: Source) => void;
  isReading: boolean;
}

/** A file can be dropped anywhere on the page. */
export function SourcePicker({ source, open, isReading }: Props): VNode {
  const chooser = useRef<HTMLInputElement>(null);
  const [isOver, setOver] = useState(false);
  const [problem, setProblem] = useState<string>();
  const use = (name: string, content?: Blob): void => {
    setProblem(undefined);
    open({ id: ++opened, name, content });
  };
  const take = async ([file, ...others]: File[]): Promise<void> => {
    if (!file) return;
    if (others.length > 0) return setProblem("Give one file at a time. For a portfolio, put all assets in one table.");
    try {
      // A copy, since a browser refuses to read a file again once it has changed on disk.
      use(file.name, new Blob([await file.arrayBuffer()]));
    } catch {
      setProblem(`"${file.name}" cannot be opened. Choose a file, not a folder.`);
    }
  };
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover");
      if (event.type === "drop") void take([...event.dataTransfer.files]);
    };
    const types = ["dragover", "dragleave", "drop"] as const;
    for (const type of types) addEventListener(type, onDrag);
    return () => types.forEach((type) => removeEventListener(type, onDrag));
  }, []);
  return (
    <>
      <div class={`drop${isOver ? " over" : ""}${source ? " filled" : ""}`}>
        <p aria-live="polite">
          <strong>{source?.name ?? "Drop a file here"}</strong>
          <span class="muted small">
            {!source ? "CSV, TSV, text, JSON or xlsx" : isReading ? "Reading…" : "Drop another file to replace it"}
          </span>
        </p>
        <div class="buttons">
          <button type="button" class={source ? "button" : "button primary"} onClick={() => chooser.current!.click()}>
            Choose a file
          </button>
          <button type="button" class="button" onClick={() => use("Demo data")}>
            Use the demo
          </button>
        </div>
        <input
          type="file"
          hidden
          ref={chooser}
          onChange={({ currentTarget }) => {
            void take([...currentTarget.files!]);
            currentTarget.value = "";
          }}
        />
      </div>
      <Problem message={problem} />
    </>
  );
}
