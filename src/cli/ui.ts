// Serves the app's static files, and nothing else, to this computer alone.
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { TailpoolError } from "../common/errors.js";
import { checkOption } from "../options/options.js";
import { OPTIONS } from "../options/table.js";

const HOST = "127.0.0.1";
const TYPES: Record<string, string> = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

export async function uiCommand({ port }: { port?: number }): Promise<void> {
  checkOption("port", port);
  const folder = fileURLToPath(new URL("../app", import.meta.url));
  const server = appServer(folder);
  if (port === undefined) await listen(server, OPTIONS.port.default).catch(() => listen(server, 0));
  else await listen(server, port);
  const bound = server.address() as AddressInfo;
  console.log(`http://${bound.address}:${bound.port}/`);
  console.error(`Open that address in a browser; Ctrl-C stops the server.\nTo host the app elsewhere, copy ${folder}`);
}

/** The files are read at the start, so a request's path never reaches the file system. */
function appServer(folder: string): Server {
  const files = new Map(readdirSync(folder).map((name) => [`/${name}`, readFileSync(join(folder, name))]));
  return createServer(({ method, url = "/" }, response) => {
    const path = url.split("?")[0].replace(/^\/$/, "/index.html");
    const file = files.get(path);
    if (method !== "GET" && method !== "HEAD") return void response.writeHead(405, { Allow: "GET, HEAD" }).end();
    if (!file) return void response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found\n");
    response.writeHead(200, {
      "Content-Type": `${TYPES[extname(path)] ?? "text/plain"}; charset=utf-8`,
      "Content-Length": file.length,
      "Cache-Control": "no-cache",
      "X-Content-Type-Options": "nosniff",
    });
    response.end(file);
  });
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, HOST), "listening");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === "EADDRINUSE" ? "it is in use" : code === "EACCES" ? "permission is denied" : message;
    throw new TailpoolError(`Cannot listen on port ${port}: ${cause}. Choose another with --port.`);
  }
}
