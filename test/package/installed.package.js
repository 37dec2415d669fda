// The package as its users get it, outside the checkout.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { scratchFolder } from "../support/command.js";
import { canRun, examplesOf, excerptLike, GAP, PAGES, ROOT, runIn, writeSamples } from "./examples.js";

const scratch = scratchFolder();

/** A new project with the package installed from `source`. */
function projectWith(name, source) {
  const cwd = join(scratch, name);
  mkdirSync(cwd);
  writeFileSync(join(cwd, "package.json"), '{ "type": "module", "private": true }');
  execFileSync("npm", ["install", "--silent", source], { cwd });
  return cwd;
}

describe("from the packed tarball", () => {
  let project;
  beforeAll(() => {
    const packed = execFileSync("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", scratch], {
      cwd: ROOT,
    });
    project = projectWith("packed", join(scratch, String(packed).trim()));
    writeSamples(project);
  });

  function typeErrors(source, flags = "") {
    writeFileSync(join(project, "typed.ts"), source);
    const tsc = JSON.stringify(join(ROOT, "node_modules", "typescript", "bin", "tsc"));
    return runIn(project, {
      code: `node ${tsc} --noEmit --strict --module nodenext --target es2022 ${flags} typed.ts`,
    });
  }

  test("the demo runs on threads", () => {
    const printed = runIn(project, { code: "tailpool backtest --demo --workers 2 2>&1" });
    expect(printed).toMatch(/simulated[^]*chance of a loss of/);
  });

  test("the types check in a strict project", () => {
    const source = `import { backtest, fit } from "tailpool";
       export const variance: number = fit([0.1], { model: "garch-t" }).next.variance;
       export const days: number = (await backtest([0.1], { alpha: 0.01 })).evaluation.days;
       // @ts-expect-error: no such option
       fit([0.1], { modell: "garch-t" });`;
    expect(typeErrors(source)).toBe("");
  });

  test("the README's example is strict TypeScript too", () => {
    const { code } = examplesOf("README.md").find(({ language }) => language === "js");
    const nodeTypes = `--types node --typeRoots ${JSON.stringify(join(ROOT, "node_modules", "@types"))}`;
    expect(typeErrors(code, nodeTypes)).toBe("");
  });

  for (const page of PAGES) {
    examplesOf(page).forEach((example, i) => {
      test.runIf(canRun(example))(`${page}, example ${i + 1}`, () => {
        const printed = runIn(project, example);
        expect(printed).not.toMatch(/NaN|undefined|^$/);
        const { shown } = example;
        if (shown) expect(excerptLike(shown, printed), "Run npm run docs if this is meant").toEqual(shown);
      });
    });
  }
});

test("from a git URL, the last commit builds itself and runs the demo", () => {
  const project = projectWith("git", `git+${pathToFileURL(ROOT)}`);
  expect(runIn(project, { code: "tailpool backtest --demo" })).toContain("chance of a loss of");
});

test("shown output is held to the figure, and must mark what it leaves out", () => {
  const printed = "title\nVaR 2.5%\nES 3.1%\nend\n";
  expect(excerptLike([GAP, "VaR 2.4%", GAP], printed)).toEqual([GAP, "VaR 2.5%", GAP]);
  expect(excerptLike(["ES 3.1%", GAP], printed)).toEqual([GAP, "ES 3.1%", GAP]);
  expect(excerptLike(["title"], printed)).toHaveLength(4);
});

test.each(PAGES)("the links of %s lead to a file, and to a heading in it", (page) => {
  const anchorsOf = (file) =>
    [...readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const leads = (link) => {
    const [target, anchor] = link.split("#");
    const file = target ? join(ROOT, dirname(page), target) : join(ROOT, page);
    return existsSync(file) && (!anchor || anchorsOf(file).includes(anchor));
  };
  const links = [...readFileSync(join(ROOT, page), "utf8").matchAll(/\]\((?!https?:)([^)]+)/g)].map(([, link]) => link);
  expect(links.filter((link) => !leads(link))).toEqual([]);
});
