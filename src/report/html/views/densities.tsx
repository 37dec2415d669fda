// The views of a method's densities.
import type { VNode } from "preact";
import { PERCENT_PER_UNIT } from "../../../data/series.js";
import { lossText, signOf, probability, compact } from "../../format.js";
import { headline, periodName, periods } from "../../headline.js";
import { type Packed, unpack } from "../data/packed.js";
import { Chart, COLOURS, Legend } from "./chart.js";
import type { Focus } from "./focus.js";
import { Section, signed } from "./parts.js";

export function NextDensity({ report, charts, risk, subject }: Focus): VNode | null {
  const { nextDensity } = charts;
  const { alpha } = risk;
  const next = headline(risk, report.result);
  if (!nextDensity || !next) return null;
  const { input, options } = report.result;
  const { horizon = 1 } = options;
  const percent = PERCENT_PER_UNIT[input.unit];
  const loss = (value: number | null): string => signed(lossText(value, input.unit));
  const brief = (value: number): string => (input.unit === "money" ? compact(-value, 3) : loss(value));
  return (
    <Section
      title={
        horizon === 1
          ? `The next ${periodName(report.result)}'s return`
          : `The return over the next ${periods(horizon, report.result)}`
      }
      lead={`How likely each return is, by ${subject}. The marked tail holds ${probability(alpha)} of the probability: the VaR is its edge and the ES its mean.`}
    >
      <Chart
        label={`The next density of ${subject}, with a VaR of ${loss(next.var)} and an ES of ${loss(next.es)}`}
        draw={({ densityChart }, width) =>
          densityChart(width, {
            ...nextDensity,
            heights: unpack(nextDensity.heights),
            var: percent * next.var,
            es: next.es === null ? null : percent * next.es,
            sign: signOf(input.unit),
            labels: { var: `VaR ${brief(next.var)}`, es: `ES ${brief(next.es ?? 0)}` },
          })
        }
      />
    </Section>
  );
}

/** Fewer outcomes leave most of the histogram's bins to chance. */
const LEAST_FOR_CALIBRATION = 100;

export function Calibration({ report, subject, charts: { calibration } }: Focus): VNode | null {
  const { evaluation, options } = report.result;
  if (!calibration || evaluation.days < LEAST_FOR_CALIBRATION) return null;
  const { histogram, expected, observed } = calibration;
  const { horizon = 1 } = options;
  return (
    <Section
      title={`Did the outcomes follow the densities of ${subject}?`}
      lead={horizon > 1 && `These are the densities of the last ${periodName(report.result)} of the ${horizon}.`}
    >
      <div class="pair">
        <div>
          <h3>PIT histogram</h3>
          <p class="lead">Right densities give level bars, with about 19 of the 20 ending within the band.</p>
          <Chart
            label="Histogram of the probability integral transforms"
            draw={({ calibrationHistogram }, width) => calibrationHistogram(width, histogram, evaluation.days)}
          />
        </div>
        <div>
          <h3>QQ plot</h3>
          <p class="lead">Points below the line on the left are losses that were worse than forecast.</p>
          <Chart
            label="The outcomes' normal scores against normal quantiles"
            draw={({ quantilePlot }, width) => quantilePlot(width, unpack(expected), unpack(observed))}
          />
        </div>
      </div>
    </Section>
  );
}

export function Moments({ report, method: { name }, charts: { moments } }: Focus): VNode | null {
  if (!moments) return null;
  const view = (title: string, pooled: Packed, sample: Packed): VNode => {
    const paths = [
      { name: "Sample", values: unpack(sample), colour: COLOURS[1] },
      { name, values: unpack(pooled), colour: COLOURS[0] },
    ];
    return (
      <div>
        <h3>{title}</h3>
        <Legend keys={paths.map((path) => ({ ...path, shape: "line" }))} />
        <Chart
          label={`${title} of ${name} and of the sample`}
          draw={({ lineChart }, width) => lineChart(width, report.periods, paths, "", false)}
        />
      </div>
    );
  };
  const { boundsMet } = moments;
  const bounds = boundsMet === undefined ? "" : ` It met its bounds on ${(100 * boundsMet).toFixed(1)}% of the days.`;
  return (
    <Section
      title={`The shape of ${name} against the sample's`}
      lead={`The skewness and kurtosis of the pooled density, and those of the sample; the normal law has 0 and 3.${bounds}`}
    >
      <div class="pair">
        {view("Skewness", moments.skewness, moments.sampleSkewness)}
        {view("Kurtosis", moments.kurtosis, moments.sampleKurtosis)}
      </div>
    </Section>
  );
}
