// What an editor offers for a name, asked of TypeScript's own language service on the built declarations.
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";
import { schemeNames } from "../../src/combine/schemes.js";
import { LAW_NAMES } from "../../src/models/laws.js";
import { MEAN_NAMES } from "../../src/models/means.js";
import { TAIL_MODEL_NAMES } from "../../src/models/quantile/catalogue.js";
import { VOLATILITY_NAMES } from "../../src/models/volatilities.js";
import { FAMILY_NAMES } from "../../src/portfolio/catalogue.js";
import { STAND_ALONE_NAMES } from "../../src/rolling/forecasters/catalogue.js";
import { PORTFOLIO_PRESET_NAMES } from "../../src/study/portfolio/presets.js";
import { crossed, PRESET_NAMES } from "../../src/study/presets.js";

const FITTED = crossed(VOLATILITY_NAMES, LAW_NAMES);
const MODELS = [...FITTED, ...STAND_ALONE_NAMES];
const COVARIANCES = crossed(FAMILY_NAMES, ["normal", "t8"]);
const CALLS = [
  ["fit([0], { model: NAME }).next.variance", FITTED],
  ["fit([0], { model: NAME })", TAIL_MODEL_NAMES],
  ["fit([0], { models: [NAME] })", FITTED],
  ["fit([0], { mean: NAME })", MEAN_NAMES],
  ["distribution(NAME)", LAW_NAMES],
  ["roll([0], { model: NAME })", MODELS],
  ["combine([], { method: NAME })", schemeNames()],
  ["backtest([0], { models: [NAME] })", MODELS],
  ["backtest([0], { preset: NAME })", PRESET_NAMES],
  ["backtest([0], { combine: [NAME] })", schemeNames()],
  ["backtest([0], { benchmark: NAME })", [...MODELS, ...schemeNames()]],
  ["forecast([0], { recommended: NAME })", [...MODELS, ...schemeNames()]],
  ["portfolio(panel, { models: [NAME] })", [...COVARIANCES, "fhs", "repriced-multiscale"]],
  ["portfolio(panel, { preset: NAME })", PORTFOLIO_PRESET_NAMES],
  ["fitPortfolio(panel, { model: NAME })", COVARIANCES],
];

// It exists in memory alone, at a place from which "tailpool" is this package.
const FILE = fileURLToPath(new URL("names.ts", import.meta.url));
const SOURCE = [
  'import { backtest, combine, distribution, fit, fitPortfolio, forecast, type Panel, portfolio, roll } from "tailpool";',
  "declare const panel: Panel, anyString: string;",
  ...CALLS.flatMap(([call]) => ['""', "anyString"].map((name) => `${call.replace("NAME", name)};`)),
  "// @ts-expect-error: a name is text",
  "backtest([0], { models: [1] });",
].join("\n");

const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => true,
  getCompilationSettings: () => ({
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    types: [],
  }),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [FILE],
  getScriptVersion: () => "1",
  getScriptSnapshot: (name) => ts.ScriptSnapshot.fromString(name === FILE ? SOURCE : ts.sys.readFile(name)),
});

test("any string compiles", () => {
  const faults = service.getSemanticDiagnostics(FILE);
  expect(faults.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"))).toEqual([]);
});

test.each(CALLS)("%s offers the catalogue's names", (call, names) => {
  const cursor = SOURCE.indexOf(`\n${call.replace("NAME", '""')}`) + call.indexOf("NAME") + 2;
  const offered = service.getCompletionsAtPosition(FILE, cursor, {}).entries.map(({ name }) => name);
  expect(names.filter((name) => !offered.includes(name))).toEqual([]);
});
