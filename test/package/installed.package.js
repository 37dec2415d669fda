// The package as its users get it, outside the checkout.
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { scratchFolder } from "../support/command.js";
import { BARS_FILE, draws, realMarket } from "../support/markets.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const scratch = scratchFolder();

/** A new project with the package installed from `source`. Returns a function that runs a shell script in it. */
function projectWith(name, source) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), '{ "type": "module", "private": true }');
  execFileSync("npm", ["install", "--silent", source], { cwd });
  const env = { ...process.env, PATH: [join(cwd, "node_modules", ".bin"), process.env.PATH].join(delimiter) };
  return (script) => {
    const { status, stdout, stderr } = spawnSync("bash", ["-ec", script], {
      cwd,
      env,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
    expect(status, stderr).toBe(0);
    return stdout;
  };
}

/** Five assets that follow the index, each with noise of its own. */
function assetPrices() {
  const { dates, returns } = realMarket(3000, 5000);
  const { student } = draws(11);
  const levels = [0, 0, 0, 0, 0];
  const price = (day, i) =>
    (100 * Math.exp((levels[i] += (0.6 + 0.2 * i) * returns[day] + 0.6 * student(5)) / 100)).toFixed(3);
  return [
    "date,banks,energy,health,retail,software",
    ...dates.map((date, day) => [date, ...levels.map((_, i) => price(day, i))].join(",")),
  ].join("\n");
}

describe("from the packed tarball", () => {
  let run;
  beforeAll(() => {
    const packed = execFileSync("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", scratch], {
      cwd: ROOT,
    });
    run = projectWith("packed", join(scratch, String(packed).trim()));
    copyFileSync(BARS_FILE, join(scratch, "packed", "prices.csv"));
    writeFileSync(join(scratch, "packed", "assets.csv"), assetPrices());
  });

  test("the demo runs on threads", () => {
    expect(run("tailpool backtest --demo --workers 2 2>&1")).toMatch(/simulated[^]*chance of a loss of/);
  });

  test("the types check in a strict project", () => {
    writeFileSync(
      join(scratch, "packed", "typed.ts"),
      `import { backtest, fit } from "tailpool";
       export const variance: number = fit([0.1], { model: "garch-t" }).next.variance;
       export const days: number = (await backtest([0.1], { alpha: 0.01 })).evaluation.days;
       // @ts-expect-error: no such option
       fit([0.1], { modell: "garch-t" });`,
    );
    const tsc = JSON.stringify(join(ROOT, "node_modules", "typescript", "bin", "tsc"));
    expect(run(`node ${tsc} --noEmit --strict --module nodenext --target es2022 typed.ts`)).toBe("");
  });

  // Blocks that cannot run here, such as those that start a server or work in a checkout, are marked as text.
  const examples = PAGES.flatMap((page) =>
    [...readFileSync(join(ROOT, page), "utf8").matchAll(/^```(sh|js)\n([^]*?)^```/gm)].map(([, language, code], i) => [
      page,
      i + 1,
      language,
      code,
    ]),
  );
  test.each(examples)("%s, example %i", (_, __, language, code) => {
    writeFileSync(join(scratch, "packed", "example.js"), code);
    expect(run(language === "js" ? "node example.js" : code)).not.toMatch(/NaN|undefined|^$/);
  });
});

test("from a git URL, the last commit builds itself and runs the demo", () => {
  const run = projectWith("git", `git+${pathToFileURL(ROOT)}`);
  expect(run("tailpool backtest --demo")).toContain("chance of a loss of");
});

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const links = [...readFileSync(join(ROOT, page), "utf8").matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(
    ([, target]) => target,
  );
  expect(links.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});
