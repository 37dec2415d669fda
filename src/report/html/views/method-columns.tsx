// The columns of the table of methods, in groups that fit a page.
import type { ComponentChildren } from "preact";
import {
  type BacktestName,
  type DensityTestName,
  JOINT_SCORES,
  type OverlapTestName,
} from "../../../evaluate/result.js";
import type { Membership, MethodResult, ScoreName } from "../../../evaluate/result.js";
import { decidingTests, TEST_DESCRIPTIONS, verdict } from "../../../evaluate/verdict.js";
import type { Result } from "../../../study/result.js";
import { lightInWords } from "../../answer.js";
import { fixed, lossText, probability, pValue, significant, whole } from "../../format.js";
import { headline } from "../../headline.js";
import { VerdictBadge } from "./answer.js";
import { Light } from "./parts.js";
import type { Column } from "./table.js";

type MethodColumn = Column<MethodResult>;

export const SCORE_TITLES: Record<ScoreName, string> = {
  quantile: "Tick loss",
  al: "AL",
  nz: "NZ",
  fzg: "FZG",
  as: "AS",
};
const SCORE_SOURCES = {
  al: "The asymmetric Laplace",
  nz: "Nolde and Ziegel's",
  fzg: "Fissler, Ziegel and Gneiting's",
  as: "Acerbi and Székely's",
};
const VAR_TESTS: BacktestName[] = ["kupiec", "binomial", "z", "independence", "conditionalCoverage", "dynamicQuantile"];
const ES_TESTS: BacktestName[] = [
  "mcNeilFrey",
  "acerbiSzekely",
  "duEscanciano",
  "duEscancianoConditional",
  "berkowitzTail",
];
const DENSITY_TESTS: DensityTestName[] = ["kolmogorovSmirnov", "kuiper", "berkowitz"];
const ZONES = ["green", "yellow", "red"];

export function regionName(region: string): string {
  return region === "whole" ? "whole density" : `${probability(Number(region))} tail`;
}

export function columnGroups(result: Result, level: number): { title: string; columns: MethodColumn[] }[] {
  return [
    { title: "Summary", columns: summary(result, level) },
    { title: "VaR tests", columns: VAR_TESTS.map((name) => backtest(name, level)) },
    { title: "ES tests", columns: ES_TESTS.map((name) => backtest(name, level)) },
    { title: "Scores", columns: scores(result, level) },
    { title: "Density", columns: density(result) },
  ];
}

function showPValue(value: number): ComponentChildren {
  return value < 0.05 ? <mark>{pValue({ pValue: value })}</mark> : pValue({ pValue: value });
}

function backtest(name: BacktestName | OverlapTestName, level: number): MethodColumn {
  return {
    ...TEST_DESCRIPTIONS[name],
    value: ({ risk }) => risk[level].tests[name]?.pValue,
    show: showPValue,
    reason: ({ risk }) => risk[level].unavailable[name],
  };
}

function tickLoss(level: number): MethodColumn {
  return {
    title: SCORE_TITLES.quantile,
    meaning: "The mean score of the VaR, which charges for violations and for caution. Lower is better.",
    value: ({ risk }) => risk[level].tickLoss,
    show: (value: number) => significant(value, 4),
  };
}

function confidenceSet(score: ScoreName, level: number, title: string, meaning?: string): MethodColumn {
  const membership = ({ risk }: MethodResult): Membership | null | undefined => risk[level].confidenceSets[score];
  return {
    title,
    meaning,
    text: true,
    value: (method) => membership(method)?.pValue,
    show: (_, method) => {
      const { in75, in90 } = membership(method)!;
      return in75 ? "in 75%" : in90 ? "in 90%" : <span class="muted">out</span>;
    },
    reason: ({ risk }) => risk[level].unavailable[`confidenceSets.${score}`],
  };
}

const SET_MEANING =
  "The model confidence set holds the methods that cannot be told from the best. The 75% set is the narrower, and lies within the 90% set.";

function summary(result: Result, level: number): MethodColumn[] {
  const next = (key: "var" | "es", title: string): MethodColumn => ({
    title,
    value: ({ risk }) => {
      const value = headline(risk[level], result)?.[key];
      return typeof value === "number" ? -value : null;
    },
    show: (loss: number) => lossText(-loss, result.input.unit),
  });
  return [
    next("var", "Next VaR"),
    next("es", "Next ES"),
    { title: "Violations", value: ({ risk }) => risk[level].violations, show: whole },
    backtest(decidingTests(result.methods[0].risk[level]).count, level),
    backtest("independence", level),
    {
      title: "ES test",
      meaning: `${TEST_DESCRIPTIONS.mcNeilFrey.meaning} It is McNeil and Frey's test, or with few violations Acerbi and Székely's.`,
      value: ({ risk }) => risk[level].tests[decidingTests(risk[level]).shortfall]?.pValue,
      show: showPValue,
      reason: ({ risk }) => risk[level].unavailable.acerbiSzekely,
    },
    {
      title: "Verdict",
      meaning: "A method fails if any of those tests has a p-value below 0.05. Even a right one sometimes does.",
      text: true,
      value: ({ risk }) => verdict(risk[level]).rejected.length,
      show: (_, { risk }) => <VerdictBadge risk={risk[level]} />,
    },
    {
      title: "Light",
      meaning: `Basel's traffic light, on ${lightInWords(result)}. Yellow and red mean too many violations.`,
      text: true,
      value: ({ risk }) => ZONES.indexOf(risk[level].trafficLight.zone),
      show: (zone: number) => <Light zone={ZONES[zone]} />,
    },
    tickLoss(level),
    confidenceSet("quantile", level, "Best set", `${SET_MEANING} This one is by tick loss.`),
    {
      title: "Failed fits",
      meaning: "Days on which the fit failed, so that the forecast rests on a fallback.",
      value: ({ failedFits }) => failedFits || null,
      show: whole,
    },
  ];
}

function scores({ benchmark }: Result, level: number): MethodColumn[] {
  return [
    tickLoss(level),
    confidenceSet("quantile", level, "Tick set", SET_MEANING),
    ...JOINT_SCORES.flatMap((score): MethodColumn[] => [
      {
        title: SCORE_TITLES[score],
        meaning: `${SCORE_SOURCES[score]} score of VaR and ES together. Lower is better.`,
        value: ({ risk }) => risk[level].scores[score],
        show: (value: number) => significant(value, 4),
        reason: ({ risk }) => risk[level].unavailable[score],
      },
      confidenceSet(score, level, `${SCORE_TITLES[score]} set`),
    ]),
    {
      title: "Skill",
      meaning: "By how much the tick loss is below that of historical simulation.",
      value: ({ risk }) => risk[level].skill?.quantile,
      show: (value: number) => `${fixed(value, 1)}%`,
    },
    {
      title: TEST_DESCRIPTIONS.dieboldMariano.title,
      meaning: `A small p-value means that the tick loss really is better or worse than that of ${benchmark}.`,
      value: ({ risk }) => risk[level].tests.dieboldMariano?.pValue,
      show: (value: number, { risk }) => (
        <>
          {value < 0.05 && (
            <span class="muted">{risk[level].tests.dieboldMariano!.statistic < 0 ? "better " : "worse "}</span>
          )}
          {pValue({ pValue: value })}
        </>
      ),
      reason: ({ risk }) => risk[level].unavailable.dieboldMariano,
    },
  ];
}

function density({ methods }: Result): MethodColumn[] {
  const keysOf = (pick: (method: MethodResult) => object | undefined): string[] => [
    ...new Set(methods.flatMap((method) => Object.keys(pick(method) ?? {}))),
  ];
  return [
    {
      title: "Log score",
      meaning: "The sum of the log densities at the outcomes. Higher is better.",
      value: ({ logScore }) => logScore,
      show: (value: number) => fixed(value, 1),
      reason: ({ unavailable }) => unavailable.logScore,
    },
    ...keysOf(({ csl }) => csl).map((tail): MethodColumn => ({
      title: `Censored ${probability(Number(tail))}`,
      meaning: `The log score with regard to the lowest ${probability(Number(tail))} of returns alone. Higher is better.`,
      value: ({ csl }) => csl[tail],
      show: (value: number) => fixed(value, 1),
    })),
    ...DENSITY_TESTS.map((name): MethodColumn => ({
      ...TEST_DESCRIPTIONS[name],
      value: ({ tests }) => tests[name]?.pValue,
      show: showPValue,
      reason: ({ unavailable }) => unavailable[name],
    })),
    ...keysOf(({ klic }) => klic).map((region): MethodColumn => ({
      title: region === "whole" ? "KLIC" : `KLIC ${probability(Number(region))}`,
      meaning: `The estimated distance from the truth, over the ${regionName(region)}. Lower is better.`,
      value: ({ klic }) => klic?.[region]?.loss,
      show: (value: number, { klic }) => {
        const { lags, order } = klic![region]!;
        return fixed(value, 4) + (order === undefined ? "" : ` (L ${lags}, K ${order})`);
      },
      reason: ({ unavailable }) => unavailable[`klic.${region}`],
    })),
  ];
}
