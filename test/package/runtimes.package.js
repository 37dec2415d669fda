// The packed package on other Node versions, under Deno, and inside a server's bundle.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { scratchFolder } from "../support/command.js";
import { FORMATS, NAME } from "../support/formats.js";
import { BARS_FILE } from "../support/markets.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const scratch = scratchFolder();
const at = (...path) => join(scratch, ...path);
const project = at("project");
const tool = (path) => at("tools/node_modules", path);

const NODE = `npm:node-${process.platform === "darwin" ? "bin-darwin" : process.platform}-${process.arch}`;
const DENO = `npm:@deno/${process.platform}-${process.arch}${process.platform === "linux" ? "-glibc" : ""}`;
const NODE_VERSIONS = ["20.9", "20.19", "24"];
const nodeFolder = (version) => at(`node-${version}/node_modules/node`);
const RUNTIMES = {
  ...Object.fromEntries(NODE_VERSIONS.map((version) => [`Node ${version}`, [join(nodeFolder(version), "bin/node")]])),
  Deno: [tool("deno/deno"), "run", "--allow-all"],
};

/** Reads quoted cells and every format, which takes each of the libraries, and uses both kinds of threads. */
const PROGRAM = `
  import { readFileSync } from "node:fs";
  import { backtest, batch, readSeries } from "tailpool";
  async function main() {
    const text = readFileSync(${JSON.stringify(BARS_FILE)}, "utf8").replace(/[^,\\r\\n]+/g, '"$&"');
    const series = readSeries(text, { from: "2014" });
    const files = ${JSON.stringify(Object.values(FORMATS).map((bytes) => Buffer.from(bytes).toString("base64")))};
    const names = files.map((file) => readSeries(Buffer.from(file, "base64")).name);
    const options = { models: ["gjr-t", "hs"], combine: "none", alpha: 0.05, workers: 2 };
    const { methods } = await backtest(series, options);
    const { counts } = await batch({ a: series, b: series }, { ...options, out: "out-" + process.pid }).result();
    console.log(JSON.stringify([methods.map(({ risk }) => risk[0].next), counts, names]));
  }
  main();`;

function run([command, ...args], cwd = project) {
  const env = { ...process.env, DENO_DIR: at("deno"), DENO_NO_UPDATE_CHECK: "1" };
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, env, encoding: "utf8", timeout: 120_000 });
  return { status, stdout, stderr };
}

function install(folder, packages) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module", "private": true }');
  execFileSync("npm", ["install", "--silent", "--no-bin-links", "--ignore-scripts", ...packages], { cwd: folder });
}

/** conda-forge's build. Without micromamba it is npm's, which a third party packs. */
function installNode(version) {
  if (spawnSync("micromamba", ["--version"]).error) return install(at(`node-${version}`), [`node@${NODE}@${version}`]);
  const source = ["--override-channels", "--channel", "conda-forge", `nodejs=${version}`];
  execFileSync("micromamba", ["create", "--yes", "--quiet", "--prefix", nodeFolder(version), ...source]);
}

let expected;
beforeAll(() => {
  const packed = execFileSync("npm", ["pack", "--ignore-scripts", "--silent", "--pack-destination", scratch], {
    cwd: ROOT,
  });
  install(project, [at(String(packed).trim())]);
  install(at("tools"), [`deno@${DENO}@2`, "webpack@5"]);
  NODE_VERSIONS.forEach(installNode);
  writeFileSync(join(project, "program.js"), PROGRAM);
  expected = run([process.execPath, "program.js"]);
  expect(expected).toEqual({ status: 0, stdout: expect.stringContaining('"succeeded":2'), stderr: "" });
  expect(JSON.parse(expected.stdout)[2]).toEqual(Object.keys(FORMATS).map(() => NAME));
});

describe.each(Object.entries(RUNTIMES))("%s", (_, runtime) => {
  test.each([["fit"], ["describe"], ["backtest", "--models", "garch-t", "--workers", "2"]])("runs %s", (...args) => {
    const command = ["node_modules/tailpool/dist/node/tailpool.cjs", ...args, BARS_FILE, "--from", "2014"];
    expect(run([...runtime, ...command])).toEqual({ ...run([process.execPath, ...command]), status: 0 });
  });

  test("gives the library's results, on threads", () => {
    expect(run([...runtime, "program.js"])).toEqual(expected);
  });
});

test("where threads are forbidden, the library computes without them and says so", () => {
  const permissions = ["--permission", "--allow-fs-read=*", "--allow-fs-write=*"];
  const { status, stdout, stderr } = run([...RUNTIMES["Node 24"], ...permissions, "program.js"]);
  expect({ status, stdout }).toEqual({ status: 0, stdout: expected.stdout });
  expect(stderr.match(/computes on the calling one/g)).toHaveLength(1);
});

describe("with no configuration, and far from node_modules", () => {
  test.each([
    ["esm", "server.mjs"],
    ["cjs", "server.cjs"],
  ])("esbuild's %s bundle runs", (format, name) => {
    const entryPoints = [join(project, "program.js")];
    const { warnings } = buildSync({
      entryPoints,
      bundle: true,
      minify: true,
      platform: "node",
      format,
      outfile: at(format, name),
    });
    expect(warnings).toEqual([]);
    expect(run([process.execPath, name], at(format))).toEqual(expected);
  });

  test("webpack's bundle runs", async () => {
    const { default: webpack } = await import(tool("webpack/lib/index.js"));
    const settings = {
      mode: "production",
      target: "node",
      entry: join(project, "program.js"),
      output: { path: at("webpack") },
    };
    const stats = await new Promise((done, fail) =>
      webpack(settings, (error, stats) => (error ? fail(error) : done(stats))),
    );
    expect(stats.toString("errors-warnings")).toBe("webpack compiled successfully");
    expect(run([process.execPath, "main.js"], at("webpack"))).toEqual(expected);
  });
});

test("a batch reuses nothing from a build that computes otherwise, though its version is the same", () => {
  const copy = (path) => at("changed", path);
  for (const path of ["src", "scripts", "package.json", "tsconfig.json"])
    cpSync(join(ROOT, path), copy(path), { recursive: true });
  symlinkSync(join(ROOT, "node_modules"), copy("node_modules"));
  const batch = () => {
    const script = `const { buildViewer } = await import("./scripts/bundles/app.js");
      await (await import("./scripts/bundles/node.js")).buildForNode(await buildViewer());`;
    execFileSync(process.execPath, ["--input-type=module", "--eval", script], { cwd: copy("") });
    return run([
      process.execPath,
      copy("dist/node/tailpool.cjs"),
      "batch",
      BARS_FILE,
      "--models",
      "hs",
      "--out",
      "night",
    ]).stderr;
  };
  expect(batch()).toContain("1 series computed");
  expect(batch()).toContain("1 reused");
  const file = copy("src/rolling/stretch.ts");
  writeFileSync(file, readFileSync(file, "utf8").replace(/STRETCH_DAYS = \d+/, "STRETCH_DAYS = 123"));
  expect(batch()).toContain("1 series computed");
});
