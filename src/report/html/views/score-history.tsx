import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { probability, significant } from "../../format.js";
import type { Path } from "../charts/histories.js";
import { unpack } from "../data/packed.js";
import { scoreKey } from "../data/shape.js";
import { Chart, COLOURS, type Key, Legend } from "./chart.js";
import type { Focus } from "./focus.js";
import { Menu, Section, signed } from "./parts.js";

export function ScoreHistory({ report, method, charts, risk }: Focus): VNode | null {
  const [chosen, choose] = useState(0);
  const rivals = report.result.methods
    .map(({ name }, i) => ({ name, scores: report.methods[i].scores }))
    .filter(({ name }) => name !== method.name);
  const scores = [
    { key: scoreKey("log"), title: "Log score" },
    ...Object.keys(method.csl).map((tail) => ({
      key: scoreKey("csl", tail),
      title: `Censored score, ${probability(Number(tail))} tail`,
    })),
    { key: scoreKey("quantile", risk.alpha), title: `Tick loss, ${probability(risk.alpha)} tail` },
    { key: scoreKey("al", risk.alpha), title: `AL score, ${probability(risk.alpha)} tail` },
  ].filter(({ key }) => key in charts.scores && rivals.some((rival) => key in rival.scores));
  if (scores.length === 0 || report.periods.length < 2) return null;

  const score = scores[chosen] ?? scores[0];
  const own = unpack(charts.scores[score.key]);
  const paths: Path[] = rivals
    .filter((rival) => score.key in rival.scores)
    .map(({ name, scores }) => ({ name, values: unpack(scores[score.key]).map((total, i) => total - own[i]) }))
    .sort((a, b) => b.values.at(-1)! - a.values.at(-1)!);
  // The best and the very worst get the colours.
  const named = paths.length > COLOURS.length ? [...paths.slice(0, COLOURS.length - 1), paths.at(-1)!] : paths;
  named.forEach((path, i) => (path.colour = COLOURS[i]));
  const keys = named.map(({ name, colour, values }): Key => {
    const end = values.at(-1)!;
    return { name, colour, shape: "line", figure: `${end > 0 ? "+" : ""}${signed(significant(end))}` };
  });
  const others = paths.length - named.length;
  if (others > 0) keys.push({ name: `${others} other${others > 1 ? "s" : ""}`, shape: "line" });
  const titles = scores.map(({ title }) => title);
  return (
    <Section
      title={`The rivals against ${method.name}`}
      lead={`The running total of each method's advantage in score. A line rises while its method forecasts better than ${method.name}, and falls while it forecasts worse.`}
      controls={<Menu label="Score" options={titles} chosen={scores.indexOf(score)} choose={choose} />}
    >
      <Legend keys={keys} />
      <Chart
        label={`Cumulative score differences from ${method.name}`}
        draw={({ lineChart }, width) => lineChart(width, report.periods, paths, `${score.title}: advantage`)}
      />
    </Section>
  );
}
