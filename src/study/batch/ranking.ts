// Ranks the methods across series. Results may arrive in any order and are not kept.
import { type RiskResult, type ScoreName, SCORES } from "../../evaluate/result.js";
import { verdict } from "../../evaluate/verdict.js";
import { historicalAmong } from "../../models/quantile/catalogue.js";
import type { Result } from "../result.js";
import type { BatchResult, RankedMethod } from "./result.js";

const SCALE = 2 ** 64;

/** Sums in fixed point, where the order of the terms cannot change a bit. */
class Mean {
  private total = 0n;
  private count = 0;

  add(value: number): void {
    if (!Number.isFinite(value * SCALE)) return;
    this.total += BigInt(Math.round(value * SCALE));
    this.count++;
  }

  get value(): number | null {
    return this.count > 0 ? Number(this.total) / SCALE / this.count : null;
  }
}

/** One method at one alpha. */
class Standing {
  series = 0;
  readonly rejected = new Mean();
  readonly inConfidenceSet = new Mean();
  /** By the method that it is measured against, in the order of SCORES. */
  readonly skill = new Map<string, Mean[]>();

  add(risk: RiskResult, against: string, baseline: RiskResult | undefined): void {
    this.series++;
    const { passed, tested } = verdict(risk);
    if (tested.length > 0) this.rejected.add(Number(!passed));
    if (risk.confidenceSets.quantile) this.inConfidenceSet.add(Number(risk.confidenceSets.quantile.in90));
    const means = entry(this.skill, against, () => SCORES.map(() => new Mean()));
    SCORES.forEach((score, i) => {
      const [own, base] = [scoreOf(risk, score), baseline && scoreOf(baseline, score)];
      if (own !== null && base) means[i].add((100 * (base - own)) / Math.abs(base));
    });
  }
}

export class Ranking {
  private series = 0;
  private readonly levels = new Map<number, Map<string, Standing>>();
  private readonly baselines = new Map<string, number>();

  add({ methods, benchmark }: Result): void {
    const against = historicalAmong(methods.map(({ name }) => name)) ?? benchmark;
    const baseline = methods.find(({ name }) => name === against)!;
    this.series++;
    this.baselines.set(baseline.name, (this.baselines.get(baseline.name) ?? 0) + 1);
    for (const { name, risk: levels } of methods) {
      for (const risk of levels) {
        const standings = entry(this.levels, risk.alpha, () => new Map<string, Standing>());
        const other = baseline.risk.find(({ alpha }) => alpha === risk.alpha);
        entry(standings, name, () => new Standing()).add(risk, baseline.name, other);
      }
    }
  }

  result(): Pick<BatchResult, "skillAgainst" | "ranking" | "warnings"> {
    if (this.series === 0) return { skillAgainst: null, ranking: [], warnings: [] };
    // A preset drops what a series cannot feed, so the benchmark may differ between series.
    const [[skillAgainst, measured]] = [...this.baselines].sort(([a, m], [b, n]) => n - m || byName(a, b));
    const ranking = [...this.levels].flatMap(([alpha, standings]) =>
      [...standings]
        .map(([name, standing]) => figuresOf(name, standing, skillAgainst))
        .sort((a, b) => (b.meanSkill ?? -Infinity) - (a.meanSkill ?? -Infinity) || byName(a.name, b.name))
        .map((figures, place) => ({ alpha, rank: place + 1, ...figures })),
    );
    const partial = new Set(ranking.filter(({ series }) => series < this.series).map(({ name }) => name));
    const warnings = [
      measured < this.series &&
        `Skill is the mean over the ${measured} of ${this.series} series whose benchmark is ${skillAgainst}.`,
      partial.size > 0 &&
        `These methods ran on only some series, so their ranks are not like for like: ${[...partial].join(", ")}.`,
    ];
    return { skillAgainst, ranking, warnings: warnings.filter((warning) => warning !== false) };
  }
}

function figuresOf(name: string, standing: Standing, against: string): Omit<RankedMethod, "alpha" | "rank"> {
  const means = standing.skill.get(against);
  const skill = Object.fromEntries(SCORES.map((score, i) => [score, means?.[i].value ?? null]));
  return {
    name,
    series: standing.series,
    meanSkill: skill.quantile,
    skill: skill as RankedMethod["skill"],
    rejected: standing.rejected.value,
    inConfidenceSet: standing.inConfidenceSet.value,
  };
}

function scoreOf(risk: RiskResult, score: ScoreName): number | null {
  return score === "quantile" ? risk.tickLoss : risk.scores[score];
}

function byName(a: string, b: string): number {
  return a < b ? -1 : 1;
}

function entry<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  return map.get(key) ?? map.set(key, create()).get(key)!;
}
