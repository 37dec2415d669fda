// A field for each option that has a label in the table of options.
import type { VNode } from "preact";
import { type CommandName, COMMANDS, type Entry } from "../../options/entry.js";
import { commandEntries, defaultText, type NamedEntry } from "../../options/options.js";
import { Field, type FieldProps } from "./fields.js";

/** The options of a job's functions in these groups. */
export function fieldsOf(job: CommandName, ...groups: Entry["group"][]): NamedEntry[] {
  return commandEntries(job).filter(
    ({ label, group, of }) => label && groups.includes(group) && COMMANDS[job].some((taker) => of.includes(taker)),
  );
}

interface Props {
  entries: NamedEntry[];
  /** What holds while a field is left alone, where the engine has said so. */
  found?: object;
  /** The file's columns. */
  columns?: readonly string[];
  /** What the table cannot know of a field; null where it is not to be shown here. */
  special?: Record<string, Partial<FieldProps> | null>;
}

export function OptionFields({ entries, found = {}, columns, special = {} }: Props): VNode {
  const field = (entry: NamedEntry): VNode => {
    const { name, kind, hint, isColumn } = entry;
    const value = (found as Record<string, unknown>)[name];
    return (
      <Field
        key={name}
        option={name}
        hint={hint}
        choices={isColumn && kind.written === "text" ? columns : kind.choices}
        otherwise={typeof value === "boolean" ? kind.choices?.[Number(value)] : (value ?? defaultText(entry))}
        wide={["names", "texts", "repeated"].includes(kind.written)}
        {...special[name]}
      />
    );
  };
  return <>{entries.filter(({ name }) => special[name] !== null).map(field)}</>;
}
