// Where files come in.
import type { ComponentChildren, VNode } from "preact";
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import type { Source } from "../engine/calls.js";
import type { JobName } from "../engine/job.js";
import { demoSource, droppedFiles, save, sourceOfAll } from "../files.js";
import { ask } from "../hooks.js";
import { Field, type FieldProps, Form, Problem } from "./fields.js";

interface Props {
  job: JobName;
  source?: Source;
  open: (source: Source) => void;
  isReading: boolean;
}

/** Gives what opens a chosen file, and why the last could not be opened. */
export function useOpener(
  open: (source: Source) => void,
  takesSeveral = false,
): [take: (files?: File[]) => void, problem?: string] {
  const [problem, setProblem] = useState<string>();
  const take = (files?: File[]): void => {
    setProblem(undefined);
    if (!files) open(demoSource());
    else if (files.length > 1 && !takesSeveral)
      setProblem("Give one file at a time. Several files of prices make a portfolio.");
    else if (files[0]) sourceOfAll(files).then(open, ({ message }) => setProblem(message));
  };
  return [take, problem];
}

/** A file can be dropped anywhere on the page. */
export function SourcePicker({ job, source, open, isReading }: Props): VNode {
  const takesSeveral = job === "portfolio";
  const [isOver, setOver] = useState(false);
  const [take, problem] = useOpener(open, takesSeveral);
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover");
      if (event.type === "drop") void droppedFiles(event.dataTransfer).then(take);
    };
    const types = ["dragover", "dragleave", "drop"] as const;
    for (const type of types) addEventListener(type, onDrag);
    return () => types.forEach((type) => removeEventListener(type, onDrag));
  }, [open]);
  const hint = (): ComponentChildren => {
    if (!source) return "CSV, Excel, JSON, Parquet or text";
    if (isReading) return "Reading…";
    if (source.content) return "Drop another to replace it";
    return (
      <button
        type="button"
        class="link"
        onClick={() => ask("demo", job).then(({ name, content }) => save(name, content))}
      >
        Save it as an example
      </button>
    );
  };
  return (
    <>
      <div class={`drop${isOver ? " over" : ""}${source ? " filled" : ""}`}>
        <p aria-live="polite">
          <strong>{source?.name ?? (takesSeveral ? "Drop files or a folder here" : "Drop a file here")}</strong>
          <span class="muted small">{hint()}</span>
        </p>
        <div class="buttons">
          <FileButton
            text={takesSeveral ? "Choose files" : "Choose a file"}
            isPrimary={!source}
            multiple={takesSeveral}
            take={take}
          />
          <button type="button" class="button" onClick={() => take()}>
            Use the demo
          </button>
        </div>
      </div>
      <Problem message={problem} />
    </>
  );
}

/** A field that holds the name of a file once one is chosen, as the flag would. */
export function FileField({
  text,
  open,
  ...field
}: FieldProps & { text: string; open: (source: Source) => void }): VNode {
  const { enter } = useContext(Form);
  const [take, problem] = useOpener((source) => (open(source), enter(field.option, source.name)));
  return (
    <>
      <Field {...field} wide>
        <FileButton text={text} take={take} />
      </Field>
      <Problem message={problem} />
    </>
  );
}

/** As with the command, the weights are a list or the name of a file. */
export function WeightsFields({ open }: { open: (source: Source) => void }): VNode {
  const hint =
    "Without positions: equal, random, min-variance, min-variance-free, or a list such as AAPL=0.6, MSFT=0.4";
  return (
    <div class="fields">
      <FileField option="weights" otherwise="equal" hint={hint} text="From a file" open={open} />
    </div>
  );
}

export function FileButton(props: {
  text: string;
  isPrimary?: boolean;
  multiple?: boolean;
  take: (files: File[]) => void;
}): VNode {
  const chooser = useRef<HTMLInputElement>(null);
  return (
    <>
      <button
        type="button"
        class={props.isPrimary ? "button primary" : "button"}
        onClick={() => chooser.current!.click()}
      >
        {props.text}
      </button>
      <input
        type="file"
        hidden
        multiple={props.multiple}
        ref={chooser}
        onChange={({ currentTarget }) => {
          props.take([...currentTarget.files!]);
          currentTarget.value = "";
        }}
      />
    </>
  );
}
