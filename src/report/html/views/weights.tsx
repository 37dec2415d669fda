import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { mean } from "../../../common/statistics.js";
import { probability } from "../../format.js";
import type { Path } from "../charts/histories.js";
import { unpack } from "../data/packed.js";
import { partsOf, type WeightPaths } from "../data/shape.js";
import { Chart, COLOURS, Legend } from "./chart.js";
import type { Focus } from "./focus.js";
import { Section, Switch } from "./parts.js";

const APPLIES_TO: Record<string, string> = {
  density: "Density",
  var: "VaR",
  spacing: "Gap from VaR to ES",
  risk: "VaR and ES",
};

const byModel = (name: string): string => name;
const byFamily = (name: string): string => (partsOf(name)?.volatility ?? name).replace(/\(.*\)$/, "");
const byLaw = (name: string): string => partsOf(name)?.law ?? "no law";

function isMoving({ members }: WeightPaths): boolean {
  return members.some(({ path }) => new Set(unpack(path)).size > 1);
}

/** Only where they move. */
export function Weights({ report, charts: { weights }, risk, subject }: Focus): VNode | null {
  const [chosen, choose] = useState(0);
  const sets = weights.some(isMoving) ? weights.filter(({ alpha = risk.alpha }) => alpha === risk.alpha) : [];
  if (sets.length === 0) return null;

  const set = sets[chosen] ?? sets[0];
  const view = (title: string, groupOf: (name: string) => string): VNode | null => {
    const groups = new Set(set.members.map(({ name }) => groupOf(name))).size;
    // One group, or one for each model, would say nothing new.
    if (groupOf !== byModel && (groups === 1 || groups === set.members.length)) return null;
    const paths = grouped(set, groupOf);
    const share = (values: number[]): string => `${(100 * mean(values)).toFixed(0)}%`.replace(/^0/, "<1");
    return (
      <div>
        <h3>{title}</h3>
        <Legend keys={paths.map(({ name, colour, values }) => ({ name, colour, figure: share(values) }))} />
        <Chart
          label={`The weights of ${subject} over time, ${title.toLowerCase()}`}
          draw={({ weightChart }, width) => weightChart(width, report.periods, paths)}
        />
      </div>
    );
  };
  const family = report.portfolio ? "By covariance family" : "By volatility family";
  const groupings = [view(family, byFamily), view("By law", byLaw)].filter(Boolean);
  const applies = sets.map(({ of }) => APPLIES_TO[of] ?? of);
  const detail = set.alpha === undefined ? "" : ` (${applies[sets.indexOf(set)]}, ${probability(set.alpha)} tail)`;
  return (
    <Section
      title={`The weights of ${subject}`}
      lead={`How much each model counted over time${detail}. The legends give the mean weights.`}
      controls={<Switch label="Weights on" options={applies} chosen={sets.indexOf(set)} choose={choose} />}
    >
      {view("By model", byModel)}
      {groupings.length > 0 && <div class={groupings.length > 1 ? "pair" : undefined}>{groupings}</div>}
    </Section>
  );
}

/** The heaviest groups first; those for which no colour is left are added up. */
function grouped({ members }: WeightPaths, groupOf: (name: string) => string): Path[] {
  const total = (paths: number[][]): number[] => paths.reduce((sum, path) => sum.map((value, i) => value + path[i]));
  const groups = [...new Set(members.map(({ name }) => groupOf(name)))]
    .map((group) => ({
      name: group,
      values: total(members.filter(({ name }) => groupOf(name) === group).map(({ path }) => unpack(path))),
    }))
    .sort((a, b) => mean(b.values) - mean(a.values));
  const rest = groups.splice(COLOURS.length);
  const paths: Path[] = groups.map((group, i) => ({ ...group, colour: COLOURS[i] }));
  if (rest.length === 0) return paths;
  const name = rest.length === 1 ? rest[0].name : `${rest.length} others`;
  return [...paths, { name, values: total(rest.map(({ values }) => values)) }];
}
