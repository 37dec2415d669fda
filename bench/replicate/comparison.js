// Sets a study's figures beside a paper's. A table of printed.json has `columns` and, by row, the printed figures.
// A column names a `figure` below, with the level or region that it is taken `at`. A row is a method; a column's
// `suffix` completes its name, and its `file` picks the study where the paper has several.
import { fixed, table } from "../../src/report/format.js";

const methodNamed = (result, name) => result.methods.find((method) => method.name === name);
const risk = (result, name, level) => methodNamed(result, name).risk.find(({ alpha }) => alpha === level);

const FIGURES = {
  violations: (result, name, level) => risk(result, name, level).violations,
  violationPercent: (result, name, level) => (100 * risk(result, name, level).violations) / result.evaluation.days,
  alSkill: (result, name, level) => risk(result, name, level).skill?.al,
  logScore: (result, name) => methodNamed(result, name).logScore,
  censoredScore: (result, name, tail) => methodNamed(result, name).csl[tail],
  meanMoment: (result, name, moment) => methodNamed(result, name).moments[moment]?.mean,
  klic: (result, name, region) => methodNamed(result, name).klic[region]?.loss,
  meanAic: (result, name) => result.criteria.find(({ model }) => model === name).aic.mean,
};

/** `results` maps a data file to its study's result. The columns of a file without one are left out. */
export function comparison({ title, columns, rows }, results) {
  const [firstFile] = results.keys();
  const shown = columns
    .map((column, index) => ({ ...column, index, result: results.get(column.file ?? firstFile) }))
    .filter(({ result }) => result);
  const lines = Object.entries(rows).map(([name, printed]) => [
    name,
    ...shown.flatMap(({ figure, at, suffix = "", digits = 0, index, result }) => [
      fixed(FIGURES[figure](result, name + suffix, at), digits),
      fixed(printed[index], digits),
    ]),
  ]);
  const head = [
    ["", ...shown.flatMap(({ label }) => [label, ""])],
    ["", ...shown.flatMap(() => ["ours", "printed"])],
  ];
  return `${title}\n${table([...head, ...lines])}`;
}
