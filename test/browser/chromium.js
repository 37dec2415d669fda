// Starts Chromium, and watches its pages for errors and for requests that leave their own server.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const CLI = fileURLToPath(new URL("../../dist/node/cli.js", import.meta.url));
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

export function launch() {
  const onPath = ["chromium", "chromium-browser", "google-chrome"]
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);
  const executablePath = process.env.CHROMIUM ?? onPath;
  if (!executablePath) throw new Error("Install Chromium, or give its path in the variable CHROMIUM.");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/** `faults` gathers console errors, uncaught errors, and requests for anything that is not under `url`. */
export async function visit(browser, url, options = {}) {
  const context = await browser.newContext(options);
  const page = await context.newPage();
  const faults = [];
  page.setDefaultTimeout(90_000);
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  await context.route(
    (address) => !address.href.startsWith(url) && !/^(blob|data):/.test(address.href),
    (route) => (faults.push(`Outside request: ${route.request().url()}`), route.abort()),
  );
  await page.goto(url);
  return { page, faults };
}

/** `tailpool ui` on a free port. */
export async function startApp() {
  const child = spawn(process.execPath, [CLI, "ui", "--port", "0"], { stdio: ["ignore", "pipe", "ignore"] });
  const [line] = await once(child.stdout, "data");
  return { url: String(line).trim(), close: () => child.kill() };
}

/** A plain web host for a folder, under a path. */
export async function host(folder, { path = "/", headers = {} } = {}) {
  const server = createServer(({ url }, response) => {
    const file = join(folder, url.slice(path.length) || "index.html");
    if (!url.startsWith(path) || !existsSync(file)) return response.writeHead(404).end();
    response.writeHead(200, { "Content-Type": TYPES[extname(file)] ?? "text/plain", ...headers });
    response.end(readFileSync(file));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { url: `http://127.0.0.1:${server.address().port}${path}`, close: () => server.close().closeAllConnections() };
}
