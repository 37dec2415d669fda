// The form's controls. Each shows the fault that is about its option.
import { type ComponentChildren, createContext, type VNode } from "preact";
import { useContext, useEffect, useId, useRef } from "preact/hooks";
import type { Fault } from "../engine/faults.js";
import { type Entries, inFormTerms, LABELS } from "../form.js";

export interface FormState {
  entries: Entries;
  enter: (option: string, text: string) => void;
  fault?: Fault;
}

export const Form = createContext<FormState>({ entries: {}, enter: () => {} });

export function Problem({ message, id }: { message?: string; id?: string }): VNode | null {
  if (!message) return null;
  return (
    <p class="problem" role="alert" id={id}>
      {inFormTerms(message)}
    </p>
  );
}

export interface FieldProps {
  option: string;
  label?: string;
  /** What holds while the field is left alone. */
  otherwise?: unknown;
  /** With choices it is a menu, and without them a line of text. */
  choices?: readonly string[];
  hint?: string;
  wide?: boolean;
  /** Shown beside a line of text. */
  children?: ComponentChildren;
}

export function Field({ option, label = LABELS[option], otherwise, choices, hint, wide, children }: FieldProps): VNode {
  const { entries, enter, fault } = useContext(Form);
  const id = useId();
  const problem = fault?.option === option ? fault.message : undefined;
  const usual = [otherwise ?? []].flat().join(", ");
  const control = {
    id,
    name: option,
    value: entries[option] ?? "",
    "aria-invalid": problem !== undefined,
    "aria-describedby": problem || hint ? `${id}-note` : undefined,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) => enter(option, currentTarget.value),
  };
  return (
    <>
      <div class={wide ? "field wide" : "field"}>
        <label for={id}>{label}</label>
        {choices ? (
          <select {...control}>
            <option value="">{usual && !control.value ? `${usual} (auto)` : "Automatic"}</option>
            {[...new Set([...choices, control.value || []].flat())].map((choice) => (
              <option value={choice}>{choice}</option>
            ))}
          </select>
        ) : (
          <div class="line">
            <input {...control} type="text" placeholder={usual || "Automatic"} autocomplete="off" spellcheck={false} />
            {children}
          </div>
        )}
        {hint && !problem && <small id={`${id}-note`}>{hint}</small>}
      </div>
      <Problem message={problem} id={`${id}-note`} />
    </>
  );
}

interface DisclosureProps {
  summary: string;
  /** Opens it, as for a fault within; only its user closes it. */
  insists: boolean;
  children: ComponentChildren;
}

export function Disclosure({ summary, insists, children }: DisclosureProps): VNode {
  const details = useRef<HTMLDetailsElement>(null);
  useEffect(() => void (details.current!.open ||= insists), [insists]);
  return (
    <details ref={details}>
      <summary>{summary}</summary>
      <div class="fields">{children}</div>
    </details>
  );
}

interface ChipsProps {
  legend: string;
  names: readonly string[];
  picked: string[];
  pick: (names: string[]) => void;
}

export function Chips({ legend, names, picked, pick }: ChipsProps): VNode | null {
  if (names.length === 0) return null;
  const toggle = (name: string): void => pick(names.filter((other) => picked.includes(other) !== (other === name)));
  return (
    <fieldset class="chips">
      <legend>{legend}</legend>
      {names.map((name) => (
        <label>
          <input type="checkbox" checked={picked.includes(name)} onChange={() => toggle(name)} />
          {name}
        </label>
      ))}
    </fieldset>
  );
}
