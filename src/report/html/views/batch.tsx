// A batch's report: what broke and what moved, every series, and the ranking of the methods.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { counted } from "../../../data/wording.js";
import { JOINT_SCORES } from "../../../evaluate/result.js";
import type { RankedMethod } from "../../../study/batch/result.js";
import { inFlags } from "../../command.js";
import { fixed, probability, whole } from "../../format.js";
import type { BatchReport } from "../data/shape.js";
import { Chart } from "./chart.js";
import { SCORE_TITLES } from "./method-columns.js";
import { MorningCard, SeriesTable } from "./morning.js";
import { Facts, Lines, Masthead, Section, signed, Switch, unbroken } from "./parts.js";
import { Provenance } from "./provenance.js";
import { type Column, Table } from "./table.js";

const MOST_BARS = 15;

const skillText = (skill: number | null): string => (skill === null ? "–" : signed(`${fixed(skill, 1)}%`));
const shareText = (share: number | null): string => (share === null ? "–" : `${fixed(100 * share, 0)}%`);

export function BatchView({ report, title }: { report: BatchReport; title: string }): VNode {
  const { ranking, counts, skillAgainst, series, options, warnings } = report.result;
  const [chosen, choose] = useState(0);
  const alphas = [...new Set(ranking.map(({ alpha }) => alpha))];
  const ranked = ranking.filter(({ alpha }) => alpha === alphas[chosen]);
  const bars = ranked
    .slice(0, MOST_BARS)
    .flatMap(({ name, meanSkill }) =>
      meanSkill === null ? [] : { name, value: meanSkill, text: skillText(meanSkill) },
    );
  const failures = series.map(({ name, error }) => `${name}: ${error && inFlags(error)}`);
  const leading = [...new Set(report.result.latest.map(({ method }) => method))];
  const facts = [
    leading.length > 0 && `VaR and ES by ${leading.join(", ")}`,
    (options.horizon ?? 1) > 1 && `horizon ${options.horizon}`,
    options.side === "short" && "short positions",
    counted(ranked.length, "method"),
  ];
  const unlisted = counts.failed - failures.length;
  return (
    <>
      <Masthead kind="Batch report" title={title} facts={facts} />
      <MorningCard report={report} />
      {failures.length > 0 && (
        <Section long title="Series that failed">
          <Lines lines={unlisted > 0 ? [...failures, `And ${whole(unlisted)} more, in result.json.`] : failures} />
        </Section>
      )}
      <SeriesTable report={report} />
      {ranked.length > 0 && (
        <Section
          long
          title={`The ranking at the ${probability(alphas[chosen])} tail`}
          lead={`Skill is by how much a method's score is below that of ${skillAgainst}, on average over the series.`}
          controls={<Switch label="Tail probability" options={alphas.map(probability)} {...{ chosen, choose }} />}
        >
          {ranked.length > 1 && <div class="levels">{ranking.filter(({ rank }) => rank === 1).map(Winner)}</div>}
          {bars.length > 1 && (
            <Chart
              label="The mean skill of the best methods"
              draw={({ barChart }, width) => barChart(width, bars, "Mean skill by tick loss, %")}
            />
          )}
          <Table label="Ranking" rows={ranked} columns={COLUMNS} />
        </Section>
      )}
      <Provenance notes={[]} options={options} warnings={warnings} command={report.command}>
        <p class="small muted">
          {unbroken("Add any flags that said how to read the files, such as --column or --to.")}
        </p>
      </Provenance>
    </>
  );
}

function Winner({ alpha, name, meanSkill, rejected, inConfidenceSet }: RankedMethod): VNode {
  return (
    <div class="level">
      <Facts kind="figures" facts={[[`Best at the ${probability(alpha)} tail`, name]]} />
      <Facts
        facts={[
          ["Mean skill", skillText(meanSkill)],
          ["Rejected", `on ${shareText(rejected)} of the series`],
          ["In best set", `on ${shareText(inConfidenceSet)} of the series`],
        ]}
      />
    </div>
  );
}

const COLUMNS: Column<RankedMethod>[] = [
  { title: "Method", text: true, value: ({ name }) => name },
  { title: "Rank", value: ({ rank }) => rank },
  { title: "Series", value: ({ series }) => series, show: whole },
  {
    title: "Skill",
    meaning: "By tick loss, which scores the VaR. Higher is better.",
    value: ({ meanSkill }) => meanSkill,
    show: skillText,
  },
  ...JOINT_SCORES.map((score): Column<RankedMethod> => ({
    title: `${SCORE_TITLES[score]} skill`,
    meaning: score === "al" ? "Like NZ, FZG and AS, by a score of VaR and ES together." : undefined,
    value: ({ skill }) => skill[score],
    show: skillText,
  })),
  {
    title: "Rejected",
    meaning: "The share of series on which Kupiec's, the independence or the ES test has a p-value below 0.05.",
    value: ({ rejected }) => rejected,
    show: shareText,
  },
  {
    title: "In best set",
    meaning: "The share of series on which the method is in the 90% model confidence set of the tick loss.",
    value: ({ inConfidenceSet }) => inConfidenceSet,
    show: shareText,
  },
];
