// A real Redis on loopback, which lasts as long as a test.
import { Redis } from "ioredis";
import { onTestFinished } from "vitest";
import { launch, scratch, silentPort, until } from "../batch/support.js";

/** `configure` gives further flags for the port that was chosen. */
export async function startRedis(configure = () => []) {
  const { port, close } = await silentPort();
  await close();
  const flags = ["--bind", "127.0.0.1", "--port", port, "--dir", scratch()(), "--save", "", ...configure(port)];
  let server;
  const redis = {
    port,
    url: `redis://127.0.0.1:${port}`,
    async start() {
      server = launch("redis-server", flags.map(String));
      const failure = server.ended.then(({ stdout }) => Promise.reject(new Error(`Redis did not start:\n${stdout}`)));
      await Promise.race([until(() => /Ready to accept/.test(server.stdout) || "status" in server), failure]);
    },
    signal: (name) => server.kill(name),
    async kill() {
      server.kill("SIGKILL");
      await server.ended;
    },
    client() {
      const client = new Redis({ host: "127.0.0.1", port, maxRetriesPerRequest: null }).on("error", () => {});
      onTestFinished(() => client.disconnect());
      return client;
    },
  };
  await redis.start();
  return redis;
}
