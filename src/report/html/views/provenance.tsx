import type { ComponentChildren, VNode } from "preact";
import { useContext } from "preact/hooks";
import { byKind } from "../../../common/notes.js";
import { VERSION } from "../../../common/version.js";
import { Facts, Lines, Section, Wording } from "./parts.js";

interface Props {
  notes: string[];
  options: object;
  warnings: string[];
  command: string;
  /** What is to be said of the command. */
  children?: ComponentChildren;
}

const LONGEST_LIST = 24;
/** Longer values get a line of their own. */
const SHORT = 18;

export function Provenance({ notes, options, warnings: remarks, command, children }: Props): VNode {
  const word = useContext(Wording);
  const { notes: routine, warnings } = byKind(remarks);
  const facts = Object.entries(options)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]): [string, string] => [inWords(key), valueText(value)]);
  return (
    <Section long title="How this report was made">
      {notes.length > 0 && <h3>What was read</h3>}
      <Lines lines={notes.map(word)} />
      {routine.length > 0 && <h3>Notes</h3>}
      <Lines lines={routine.map(word)} />
      {facts.length > 0 && <h3>Options</h3>}
      <Facts kind="options lists" facts={facts.filter(([, text]) => text.length > SHORT)} />
      <Facts kind="options" facts={facts.filter(([, text]) => text.length <= SHORT)} />
      <h3>Warnings</h3>
      {warnings.length > 0 ? <Lines lines={warnings.map(word)} /> : <p class="muted">None.</p>}
      <h3>To repeat it, with tailpool {VERSION}</h3>
      <pre>
        <code>{command.split(/( )/).map((word) => (word === " " ? word : <span>{word}</span>))}</code>
      </pre>
      {children}
    </Section>
  );
}

/** "refitEvery" → "Refit every" */
function inWords(key: string): string {
  if (key === "klic") return "KLIC";
  return key[0].toUpperCase() + key.slice(1).replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

function valueText(value: unknown): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "object" || value === null) return String(value);
  const items = Array.isArray(value)
    ? value.map(valueText)
    : Object.entries(value).map(([key, inner]) => `${key}: ${valueText(inner)}`);
  const more = items.length > LONGEST_LIST ? ` and ${items.length - LONGEST_LIST} more` : "";
  return items.slice(0, LONGEST_LIST).join(", ") + more || "none";
}
