// What a batch's report leads with, and its table of every series.
import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { probability, whole } from "../../format.js";
import { COLUMNS, columnsOf } from "../../morning-columns.js";
import { basisText, type Finding, findingsAt, limitsText, morningOf, staleText, whyStale } from "../../morning.js";
import type { BatchReport, Trend } from "../data/shape.js";
import { Badge, Section, Switch, type Tone, unbroken } from "./parts.js";
import { Sparkline } from "./sparkline.js";
import { type Column, Table } from "./table.js";

const MOST_FINDINGS = 8;
/** A browser lays out no more in a moment. Sorting and searching see all. */
const MOST_SERIES = 500;
const VERDICT_TONES = { pass: "good", fail: "bad", inconclusive: "plain" } as const;

export function MorningCard({ report: { result } }: { report: BatchReport }): VNode {
  const morning = morningOf(result);
  const { date, counts, breaches, limits, exceeded, stale, changes } = morning;
  const basis = basisText(result);
  const { series, succeeded, failed } = result.counts;
  const columns = columnsOf(morning, { ...COLUMNS.alpha, title: "Tail" });
  return (
    <section class="card long morning" aria-label="What broke, and what moved">
      <h2>{unbroken(`What broke, and what moved${date ? ` on ${date}` : ""}`)}</h2>
      {basis && <p class="lead">{basis}</p>}
      {counts.length > 0 && (
        <Outcome tone={morning.tone} lead={counts[morning.telling]}>
          {counts.toSpliced(morning.telling, 1).join(" ")}
        </Outcome>
      )}
      {limits > 0 && <Outcome tone={exceeded.length > 0 ? "bad" : "good"} lead={limitsText(morning)} />}
      {stale.length > 0 && (
        <Outcome tone="warn" lead={staleText(morning)}>
          {unbroken(
            stale
              .slice(0, MOST_FINDINGS)
              .map((one) => `${one.name} ${whyStale(one)}.`)
              .join(" "),
          )}
          {stale.length > MOST_FINDINGS && ' Search the table for "stale" to see all.'}
        </Outcome>
      )}
      {failed > 0 && (
        <Outcome tone={succeeded === 0 ? "bad" : "warn"} lead={`${whole(succeeded)} of ${whole(series)} series ran.`}>
          The others are listed below, with the reasons.
        </Outcome>
      )}
      <div class="pair">
        <Findings title="Breaches" rows={breaches} columns={columns.breaches} />
        <Findings title="Limits exceeded" rows={exceeded} columns={columns.exceeded} />
        <Findings
          title={`The largest changes in the ${probability(changes[0]?.alpha)} VaR`}
          rows={changes}
          columns={columns.changes}
        />
      </div>
    </section>
  );
}

function Outcome({ tone, lead, children }: { tone: Tone; lead: string; children?: ComponentChildren }): VNode {
  return (
    <p class={`outcome ${tone}`}>
      <span>
        <strong>{lead}</strong> {children}
      </span>
    </p>
  );
}

function Findings({
  title,
  rows,
  columns,
}: {
  title: string;
  rows: Finding[];
  columns: Column<Finding>[];
}): VNode | null {
  if (rows.length === 0) return null;
  return (
    <div>
      <h3>{title}</h3>
      <Table
        label={title}
        rows={rows}
        columns={[NAME, ...columns.map((column) => ({ ...column, meaning: undefined }))]}
        most={MOST_FINDINGS}
      />
    </div>
  );
}

export function SeriesTable({ report: { result, trends } }: { report: BatchReport }): VNode | null {
  const [chosen, choose] = useState(0);
  const [search, setSearch] = useState("");
  if (result.latest.length === 0) return null;
  const levels = result.latest[0].risk.map(({ alpha }) => probability(alpha));
  const all = findingsAt(result.latest, chosen).map((finding, i) => Object.assign(finding, { trend: trends[i] }));
  const words = search.toLowerCase().split(/\s+/);
  const rows = all.filter((row) => {
    const text = [row.name, ...flagsOf(row).map(([word]) => word), row.verdict].join(" ").toLowerCase();
    return words.every((word) => text.includes(word));
  });
  const chart: Column<Finding & { trend: Trend | null }> = {
    title: "Recent",
    meaning:
      "The latest returns against the line of their VaR. A dot is a breach, and the column sorts by their number.",
    text: true,
    value: ({ trend }) => trend?.levels[chosen].breaches.length,
    show: (_, { trend }) => <Sparkline trend={trend!} level={chosen} />,
  };
  const dates = all.some(({ date }) => date !== all[0].date) ? [{ ...COLUMNS.date, title: "Last date" }] : [];
  return (
    <Section
      long
      title={`Every series at the ${levels[chosen]} tail`}
      controls={
        <>
          <input
            type="search"
            aria-label="Search the series"
            placeholder="Name, breach, stale, limit…"
            value={search}
            onInput={(event) => setSearch(event.currentTarget.value)}
          />
          <Switch label="Tail probability" options={levels} {...{ chosen, choose }} />
        </>
      }
    >
      {rows.length === 0 ? (
        <p class="muted">No series matches.</p>
      ) : (
        <Table
          label="Series"
          rows={rows}
          columns={[
            NAME,
            COLUMNS.var,
            COLUMNS.change,
            chart,
            FLAGS,
            COLUMNS.return,
            COLUMNS.lastVar,
            COLUMNS.es,
            COLUMNS.volatility,
            COLUMNS.limit,
            COLUMNS.usage,
            BACKTESTS,
            ...dates,
          ]}
          most={MOST_SERIES}
        />
      )}
    </Section>
  );
}

function flagsOf({ violated, exceeded, stale }: Finding): [string, Tone][] {
  const flags: [unknown, string, Tone][] = [
    [violated, "breach", "bad"],
    [exceeded, "over limit", "bad"],
    [stale, "stale", "warn"],
  ];
  return flags.flatMap(([holds, word, tone]) => (holds ? [[word, tone]] : []));
}

const NAME: Column<Finding> = { title: "Series", text: true, value: ({ name }) => name };
const FLAGS: Column<Finding> = {
  title: "Flags",
  text: true,
  value: (row) => flagsOf(row).length || null,
  show: (_, row) => flagsOf(row).map(([word, tone]) => <Badge tone={tone}>{word}</Badge>),
};
const BACKTESTS: Column<Finding> = {
  title: "Backtests",
  meaning: "The verdict on the recommended method over the whole history.",
  text: true,
  value: ({ verdict }) => verdict,
  show: (_, { verdict }) => <Badge tone={VERDICT_TONES[verdict]}>{verdict}</Badge>,
};
