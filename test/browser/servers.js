import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

const CLI = fileURLToPath(new URL("../../dist/node/tailpool.cjs", import.meta.url));
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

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
