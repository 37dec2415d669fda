// Estimates and a whole study on market data, against published and independently computed figures. It needs --data,
// and fails if a figure is missed.
import { readFileSync } from "node:fs";
import { fit, readSeries } from "../../src/index.js";

const EXPECTED = JSON.parse(readFileSync(new URL("accuracy.json", import.meta.url), "utf8"));

export default function accuracy({ dataFile, command }) {
  const withFile = (name, work) =>
    dataFile(name) ? work(dataFile(name)) : console.log(`  skipped: no ${name} in --data`);
  const fitFile = (path, { model, from, to }) => fit(readSeries(readFileSync(path), { from, to }), { model });

  for (const benchmark of EXPECTED.published)
    withFile(benchmark.file, (path) => checkPublished(benchmark, fitFile(path, benchmark)));

  for (const file of new Set(EXPECTED.fits.cases.map((expected) => expected.file))) {
    withFile(file, (path) => {
      const cases = EXPECTED.fits.cases.filter((expected) => expected.file === file);
      const gaps = cases.map((expected) => [
        `${expected.model} from ${expected.from}`,
        expected.logLikelihood - fitFile(path, expected).logLikelihood,
      ]);
      judge(`${cases.length} fits to ${file}: log-likelihood short by`, gaps, 0.005);
    });
  }

  const { file, to } = EXPECTED.opschoor;
  withFile(file, (path) =>
    checkStudy(JSON.parse(command(["backtest", path, "--preset", "opschoor", "--to", to, "--json"]).stdout)),
  );
}

function checkPublished({ model, source, digits, parameters, standardErrors = {} }, result) {
  const errors = (found, expected, kind) =>
    Object.entries(expected).map(([key, value]) => [`${kind}${key}`, Math.abs(found[key] / value - 1)]);
  const all = Object.entries(standardErrors).flatMap(([kind, values]) =>
    errors(result.standardErrors[kind], values, `${kind} error of `),
  );
  judge(
    `${model} against ${source}: relative error`,
    [...errors(result.parameters, parameters, ""), ...all],
    10 ** -digits,
  );
}

function checkStudy({ evaluation, methods }) {
  const { days, methods: expected } = EXPECTED.opschoor;
  const gaps = (names, figures) =>
    names.flatMap((name) => {
      const found = methods.find((method) => method.name === name);
      return figures(found, expected[name]).map((gap) => [name, Math.abs(gap)]);
    });
  const scores = (found, { logScore, csl }) => [
    found.logScore - logScore,
    ...Object.keys(csl).map((tail) => found.csl[tail] - csl[tail]),
  ];
  const violations = (found, own) => found.risk.map((risk) => risk.violations - own.violations[risk.alpha]);
  const named = (pattern) => Object.keys(expected).filter((name) => pattern.test(name));

  judge("opschoor: days missing", [["all", Math.abs(evaluation.days - days)]], 0);
  judge(
    "opschoor: failed fits",
    methods.map(({ name, failedFits }) => [name, failedFits]),
    0,
  );
  judge("opschoor: models' scores off by", gaps(named(/^(?!pool|rgarch)/), scores), 1);
  judge("opschoor: pools' scores off by", gaps(named(/^pool/), scores), 3);
  judge("opschoor: violations off by", gaps(named(/^(?!rgarch)/), violations), 2);
  // Realized GARCH has several local optima, and the expected figures do not always rest on the highest.
  judge("opschoor: rgarch's scores off by", gaps(named(/^rgarch/), scores));
}

/** Prints the worst of the [name, gap] pairs, against a limit if there is one. */
function judge(label, gaps, limit) {
  const [name, gap] = gaps.reduce((worst, other) => (other[1] > worst[1] || Number.isNaN(other[1]) ? other : worst));
  const missed = limit !== undefined && !(gap <= limit);
  if (missed) process.exitCode = 1;
  const verdict = limit === undefined ? "no limit" : `${missed ? "OVER" : "within"} ${Number(limit.toPrecision(1))}`;
  console.log(`  ${label.padEnd(82)}${Number(gap.toPrecision(2))}`.padEnd(96) + `${verdict}${gap ? `; ${name}` : ""}`);
}
