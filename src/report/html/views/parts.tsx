// The small pieces that the views are made of.
import { type ComponentChildren, createContext, type VNode } from "preact";
import { inFlags } from "../../command.js";

/** Words the options that a message names: as flags in a file, and as fields in the app. */
export const Wording = createContext(inFlags);

interface SectionProps {
  title: string;
  /** How to read it, in a sentence or two. */
  lead?: ComponentChildren;
  controls?: ComponentChildren;
  /** Whether it may run over several printed pages. */
  long?: boolean;
  children: ComponentChildren;
}

export function Section({ title, lead, controls, long, children }: SectionProps): VNode {
  return (
    <section class={long ? "card long" : "card"} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {controls && <div class="controls">{controls}</div>}
      </header>
      {lead && <p class="lead">{typeof lead === "string" ? unbroken(lead) : lead}</p>}
      {children}
    </section>
  );
}

interface ChoiceProps {
  label: string;
  options: string[];
  /** An index into the options. */
  chosen: number;
  choose: (index: number) => void;
}

/** A row of buttons of which one is pressed; nothing if there is no choice. */
export function Switch({ label, options, chosen, choose }: ChoiceProps): VNode | null {
  if (options.length < 2) return null;
  return (
    <div class="switch" role="group" aria-label={label}>
      {options.map((option, i) => (
        <button type="button" aria-pressed={i === chosen} onClick={() => choose(i)}>
          {option}
        </button>
      ))}
    </div>
  );
}

export function Menu({ label, options, chosen, choose }: ChoiceProps): VNode | null {
  if (options.length < 2) return null;
  return (
    <select aria-label={label} value={chosen} onChange={(event) => choose(event.currentTarget.selectedIndex)}>
      {options.map((option, i) => (
        <option value={i}>{option}</option>
      ))}
    </select>
  );
}

export type Tone = "good" | "warn" | "bad" | "plain";

/** Its sign and its word say what its colour does. */
export function Badge({ tone, children }: { tone: Tone; children: ComponentChildren }): VNode {
  return <span class={`badge ${tone}`}>{children}</span>;
}

export function Light({ zone }: { zone: string }): VNode {
  return <span class={`light ${zone}`}>{zone}</span>;
}

export function Facts({ facts, kind = "facts" }: { facts: [string, ComponentChildren][]; kind?: string }): VNode {
  return (
    <dl class={kind}>
      {facts.map(([term, value]) => (
        <div>
          <dt>{term}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

export function Lines({ lines, kind = "lines" }: { lines: string[]; kind?: string }): VNode | null {
  if (lines.length === 0) return null;
  return (
    <ul class={kind}>
      {lines.map((line) => (
        <li>{unbroken(line)}</li>
      ))}
    </ul>
  );
}

/** Keeps each date and each flag on one line. */
export function unbroken(text: string): ComponentChildren {
  return text
    .split(/(\d{4}-\d\d-\d\d|--[a-z][a-z-]{0,20})/)
    .map((part, i) => (i % 2 === 1 ? <span class="unbroken">{part}</span> : part));
}

export function Masthead({ kind, title, facts }: { kind: string; title: string; facts: (string | false)[] }): VNode {
  return (
    <header class="masthead">
      <p class="eyebrow">{kind}</p>
      <h1>{title}</h1>
      <p class="muted">{unbroken(facts.flatMap((fact) => (fact ? fact.replace(" ", "\u00a0") : [])).join(" · "))}</p>
    </header>
  );
}

/** With a true minus sign. */
export function signed(text: string): string {
  return text.replace(/^-(?=[0.]*%?$)/, "").replace(/^-/, "−");
}
