/**
 * Gives `work(...input)`, from an earlier run if one had the same `label` and input. The work must read nothing but its
 * input. Both that and its output are plain data.
 */
export type Remember = <Input extends unknown[], Output>(
  label: string,
  work: (...input: Input) => Output,
  input: Input,
) => Output;

export const afresh: Remember = (_label, work, input) => work(...input);
