// The report of a fit, or of several that are ranked.
import type { VNode } from "preact";
import { useContext, useState } from "preact/hooks";
import { byKind } from "../../../common/notes.js";
import { MISSING, significant, signOf, whole } from "../../format.js";
import { periodName } from "../../headline.js";
import type { FitCharts, FitReport } from "../data/fit-shape.js";
import { unpack } from "../data/packed.js";
import { Chart, COLOURS, Legend } from "./chart.js";
import { Facts, Lines, Masthead, Menu, Section, signed, Wording } from "./parts.js";
import { Provenance } from "./provenance.js";
import { Table } from "./table.js";

interface Props {
  report: FitReport;
  fit: FitCharts;
}

export function FitView({ report, title }: { report: FitReport; title: string }): VNode {
  const { input, ranking, fits, warnings } = report;
  const [chosen, choose] = useState(0);
  const word = useContext(Wording);
  const fit = fits[chosen];
  // In a ranking, a warning starts with its model's name unless it is about the data.
  const others = ranking?.rows.slice(1).flatMap(([model]) => (model === fit.model ? [] : model)) ?? [];
  const concernsFit = (line: string): boolean => !others.some((model) => line.startsWith(`${model}:`));
  return (
    <>
      <Masthead
        kind="Model report"
        title={title}
        facts={[`${whole(input.observations)} returns`, input.first !== null && `${input.first} to ${input.last}`]}
      />
      {ranking && (
        <Section long title="The models, ranked" lead={`${ranking.sentence} A lower AIC or BIC is better.`}>
          <Rows label="Ranking" rows={ranking.rows} current={fit.model} />
        </Section>
      )}
      {fits.length > 1 && (
        <div class="toolbar controls">
          <span>Model</span>
          <Menu label="Model" options={fits.map(({ model }) => model)} {...{ chosen, choose }} />
        </div>
      )}
      <Section
        title={`The estimates of ${fit.model}`}
        lead={`${fit.sentence} The t-ratios use the robust standard errors.`}
      >
        <Lines kind="warnings" lines={byKind(warnings).warnings.filter(concernsFit).map(word)} />
        <Facts kind="options" facts={fit.summary.map(([label, figure]) => [label, signed(figure)])} />
        <Rows label="Estimates" rows={fit.estimates} />
      </Section>
      <noscript class="muted">The charts appear when this file is opened in a browser that runs its script.</noscript>
      <History {...{ report, fit }} />
      <Outlook {...{ report, fit }} />
      <Residuals {...{ report, fit }} />
      <Provenance notes={input.notes} options={report.options} warnings={warnings} command={report.command} />
    </>
  );
}

/** A table as the terminal has it. */
function Rows({
  label,
  rows: [titles, ...rows],
  current,
}: {
  label: string;
  rows: string[][];
  current?: string;
}): VNode {
  const columns = titles.map((title, i) => ({
    title,
    text: i === 0,
    value: (row: string[]) =>
      i === 0 ? row[0] : row[i] === MISSING || row[i] === "" ? null : Number(row[i].replace("<", "")),
    show: (_: never, row: string[]) => row[i],
  }));
  return <Table {...{ label, rows, columns }} isCurrent={([name]) => name === current} />;
}

function History({ report, fit }: Props): VNode {
  const period = periodName(report);
  return (
    <Section
      title="Volatility over time"
      lead={`The standard deviation that the model gives each ${period}, from the ${period}s before it.`}
    >
      <Legend keys={[{ name: "Size of the return" }, { name: "Volatility", colour: COLOURS[0], shape: "line" }]} />
      <Chart
        label={`The volatility of ${fit.model} over time`}
        draw={({ volatilityChart }, width) =>
          volatilityChart(width, report.days, unpack(report.returns), unpack(fit.volatility), signOf(report.input.unit))
        }
      />
    </Section>
  );
}

function Outlook({ report, fit: { ahead, news } }: Props): VNode {
  const [period, sign] = [periodName(report), signOf(report.input.unit)];
  const paths = [
    { name: `That ${period}`, values: unpack(ahead.daily), colour: COLOURS[0] },
    { name: "On average until then", values: unpack(ahead.average), colour: COLOURS[1] },
  ];
  const label = `Volatility a ${period}`;
  return (
    <Section title="Where the volatility goes from here">
      <div class="pair">
        <div>
          <h3>Term structure</h3>
          <p class="lead">
            {ahead.longRun === null
              ? "The model has no long-run level."
              : `The dashed line is the long-run level, ${significant(ahead.longRun)}${sign}.`}
          </p>
          <Chart
            label={`The expected volatility of each ${period} ahead`}
            draw={({ curveChart }, width) =>
              curveChart(width, {
                x: paths[0].values.map((_, i) => i + 1),
                paths,
                labels: { x: `Ahead, in ${period}s`, y: label },
                signs: { x: "", y: sign },
                level: ahead.longRun,
              })
            }
          />
          <Legend keys={paths.map((path) => ({ ...path, shape: "line" }))} />
        </div>
        <div>
          <h3>News impact</h3>
          <p class="lead">
            {news
              ? `After a surprise on a ${period} whose volatility is ${significant(news.from)}${sign}.`
              : "This model takes its news from the measure, not from the return."}
          </p>
          {news && (
            <Chart
              label={`The next ${period}'s volatility against the surprise in a return`}
              draw={({ curveChart }, width) =>
                curveChart(width, {
                  x: unpack(news.shocks),
                  paths: [{ name: "Next volatility", values: unpack(news.volatilities), colour: COLOURS[0] }],
                  labels: { x: "Surprise", y: label },
                  signs: { x: sign, y: sign },
                  level: news.from,
                })
              }
            />
          )}
        </div>
      </div>
    </Section>
  );
}

function Residuals({ report, fit: { quantiles, autocorrelations, tests } }: Props): VNode {
  const correlations = (of: keyof typeof autocorrelations): VNode => (
    <div>
      <h3>Autocorrelations of the {of}</h3>
      <Chart
        label={`Autocorrelations of the ${of}`}
        draw={({ correlogram }, width) => correlogram(width, unpack(autocorrelations[of]), report.input.observations)}
      />
    </div>
  );
  return (
    <Section
      long
      title="What the model has left in its residuals"
      lead="A right model leaves points on the line, about 19 bars in 20 within the band, and no small p-value. Jarque-Bera tests against the normal law, whatever the model's."
    >
      <div class="pair">
        <div>
          <h3>QQ plot</h3>
          <Chart
            label={`The standardised residuals against the quantiles of ${quantiles.law}`}
            draw={({ quantilePlot }, width) =>
              quantilePlot(width, unpack(quantiles.expected), unpack(quantiles.observed), [
                `Quantile of ${quantiles.law}`,
                "Standardised residual",
              ])
            }
          />
        </div>
        <div>
          <h3>Tests</h3>
          <Rows label="Tests of the residuals" rows={tests} />
        </div>
        {correlations("residuals")}
        {correlations("squares")}
      </div>
    </Section>
  );
}
