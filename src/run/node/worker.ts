// What a pool's thread runs.
import { perform, type Task } from "../../study/tasks.js";
import { caught, type Outcome } from "../errors.js";

export default function work(task: Task): Outcome<unknown> {
  return caught(() => perform(task));
}
