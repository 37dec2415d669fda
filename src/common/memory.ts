/** Keeps work from one run to the next, by a `label` and its input. Input and output are plain data. */
export interface Memory {
  /** Gives `work(...input)`, from an earlier run if it can. The output must follow from the input alone. */
  remember<Input extends unknown[], Output>(label: string, work: (...input: Input) => Output, input: Input): Output;
  /** What an earlier run kept, without keeping it any longer. */
  recall<Output>(label: string, input: unknown[]): Output | undefined;
}

export function remembered<Input extends unknown[], Output>(
  memory: Memory | undefined,
  label: string,
  work: (...input: Input) => Output,
  input: Input,
): Output {
  return memory ? memory.remember(label, work, input) : work(...input);
}
