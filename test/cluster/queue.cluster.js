import { statSync } from "node:fs";
import { Queue, UnrecoverableError, Worker } from "bullmq";
import { describe, expect, onTestFinished, test } from "vitest";
import {
  CHEAP_FLAGS,
  contentsOf,
  finishedIn,
  launch,
  longTable,
  pricesOf,
  scratch,
  start,
  tailpool,
} from "../batch/support.js";
import { silentPort, universe, until, wideTable } from "../batch/support.js";
import { startRedis } from "./redis.js";

/** Slow enough that a process can be killed in the middle of a series. */
const STUDY = ["--models", "gjr-t,garch-skewt,hs", "--combine", "pool-log", "--window", "500"];
const COUNT = 10;
const TABLE = wideTable({ ...universe(COUNT, 1500), young: pricesOf(0, 60) });
const NAMES = Object.keys(universe(COUNT)).sort();

let onOneThread;

/** A batch, with what one thread makes of it. Each worker runs in an empty folder, far from the data. */
async function cluster(url, { table = TABLE, study = STUDY, env } = {}) {
  const at = scratch({ "wide.csv": table });
  const batch = (out) => ["batch", at("wide.csv"), "--out", at(out), ...study];
  const alone = () => tailpool([...batch("alone"), "--workers", "1"]).then(() => contentsOf(at("alone")));
  const options = { env: { ...process.env, ...env } };
  const worker = (...flags) =>
    start(["worker", "--queue", url, "--workers", "1", ...flags], { ...options, cwd: scratch()() });
  return {
    expected: await (table === TABLE ? (onOneThread ??= alone()) : alone()),
    submit: (...flags) => start([...batch("out"), "--queue", url, ...flags], options),
    worker,
    finished: () => finishedIn(at("out")).length,
    contents: () => contentsOf(at("out")),
  };
}
const SMALL = { table: wideTable(universe(3)), study: CHEAP_FLAGS };

const logged = (word, ...workers) =>
  workers.flatMap(({ stderr }) => [...stderr.matchAll(new RegExp(`^${word} "(s\\d+)"`, "gm"))].map((m) => m[1])).sort();

/** Freezes the worker while it has a series in hand, and gives that series' name. */
async function freezeMidJob(worker, client) {
  for (;;) {
    const seen = logged("Started", worker).length;
    await until(() => logged("Started", worker).length > seen);
    worker.kill("SIGSTOP");
    const [id] = await client.lrange("bull:tailpool:active", 0, -1);
    if (id) return client.hget(`bull:tailpool:${id}`, "name");
    worker.kill("SIGCONT");
  }
}

async function expectNoJobsLeft(redis) {
  expect((await redis.client().keys("*")).filter((key) => /[0-9a-f]{64}/.test(key))).toEqual([]);
}

describe("nothing is lost or doubled", () => {
  test("among two workers", async () => {
    const redis = await startRedis();
    const { expected, submit, worker, contents } = await cluster(redis.url);
    const submitter = submit();
    await until(() => submitter.stderr.includes("No worker is connected"));
    const workers = [worker(), worker("--workers", "2")];
    expect((await submitter.ended).status).toBe(1);
    expect(contents()).toEqual(expected);
    expect(logged("Finished", ...workers)).toEqual(NAMES);
    await expectNoJobsLeft(redis);
    for (const one of workers) one.kill("SIGTERM");
    for (const one of workers) expect((await one.ended).status).toBe(0);
  });

  test("when the caches of the night before travel with the jobs", async () => {
    const redis = await startRedis();
    const at = scratch({ "old.csv": wideTable(universe(2, 1499)), "new.csv": wideTable(universe(2, 1500)) });
    const batch = (file, out, ...flags) => tailpool(["batch", at(file), "--out", at(out), ...STUDY, ...flags]);
    start(["worker", "--queue", redis.url, "--workers", "1"], { cwd: scratch()() });
    await batch("old.csv", "out", "--queue", redis.url);
    const written = () => statSync(at("out/cache/s0.tailpool")).ino;
    const before = written();
    await Promise.all([batch("new.csv", "out", "--queue", redis.url), batch("new.csv", "fresh")]);
    expect(contentsOf(at("out"))).toEqual(contentsOf(at("fresh")));
    // A worker that had no cache would have sent one back.
    expect(written()).toBe(before);
  });

  test("when there are more series than the queue holds at once", async () => {
    const redis = await startRedis();
    const { expected, submit, worker, contents } = await cluster(redis.url, {
      ...SMALL,
      table: wideTable(universe(100)),
    });
    worker();
    expect((await submit().ended).status).toBe(0);
    expect(contents()).toEqual(expected);
  });

  test("when a worker is killed in the middle of a job", async () => {
    const redis = await startRedis();
    const { expected, submit, worker, contents } = await cluster(redis.url);
    const [submitter, doomed] = [submit(), worker("--queue-timeout", "4")];
    const orphan = await freezeMidJob(doomed, redis.client());
    doomed.kill("SIGKILL");
    const heir = worker("--queue-timeout", "4");
    expect((await submitter.ended).stderr).toContain(`${COUNT} series computed`);
    expect(contents()).toEqual(expected);
    expect(logged("Finished", heir)).toContain(orphan);
    expect(logged("Finished", doomed, heir)).toEqual(NAMES);
    await expectNoJobsLeft(redis);
  });

  test("when a worker is asked to stop in the middle of a job", async () => {
    const redis = await startRedis();
    const { expected, submit, worker, contents } = await cluster(redis.url);
    const [submitter, leaving] = [submit(), worker()];
    const inHand = await freezeMidJob(leaving, redis.client());
    leaving.kill("SIGTERM");
    leaving.kill("SIGCONT");
    expect((await leaving.ended).status).toBe(0);
    expect(logged("Finished", leaving)).toContain(inHand);
    const heir = worker();
    await submitter.ended;
    expect(contents()).toEqual(expected);
    expect(logged("Started", leaving, heir)).toEqual(NAMES);
  });

  test("when the submitter is killed and run again", async () => {
    const redis = await startRedis();
    const { expected, submit, worker, finished, contents } = await cluster(redis.url);
    const [first, working] = [submit(), worker()];
    await until(() => finished() >= 2);
    first.kill("SIGKILL");
    await first.ended;
    const kept = finished();
    // The rerun then finds some series in the folder, some answered in Redis, and some still queued.
    await until(() => logged("Finished", working).length >= kept + 2);
    expect((await submit().ended).stderr).toContain(`${COUNT - kept} series computed, ${kept} reused`);
    expect(contents()).toEqual(expected);
    expect(logged("Started", working)).toEqual(NAMES);
  });

  test.each([
    ["with its data", ["--appendonly", "yes", "--appendfsync", "always"]],
    ["empty", []],
  ])("when Redis restarts %s", async (_, persistence) => {
    const redis = await startRedis(() => persistence);
    const { expected, submit, worker, finished, contents } = await cluster(redis.url);
    const [submitter, working] = [submit(), worker("--queue-timeout", "10")];
    await until(() => finished() >= 3);
    await redis.kill();
    await until(() => submitter.stderr.includes("is gone"));
    const kept = Object.keys(contents()).flatMap((file) => /^series\/(s\d+)\.json$/.exec(file)?.[1] ?? []);
    expect(kept.length).toBeLessThan(COUNT);
    await redis.start();
    expect((await submitter.ended).stderr).toContain(`${COUNT} series computed, 0 reused, 1 failed`);
    expect(contents()).toEqual(expected);
    expect(logged("Started", working).filter((name) => kept.includes(name))).toEqual(kept);
  });

  test("when a job takes longer than its lock lasts", async () => {
    const redis = await startRedis();
    const study = [
      "--models",
      "gjr-skewt,egarch-skewt,aparch-skewt",
      "--combine",
      "none",
      "--expanding",
      "--window",
      "2000",
    ];
    const { expected, submit, worker, contents } = await cluster(redis.url, {
      table: longTable(universe(1, 5000)),
      study,
    });
    const workers = [worker("--queue-timeout", "2"), worker("--queue-timeout", "2")];
    await until(() => workers.every(({ stderr }) => stderr.includes("works for")));
    const [submitter, client] = [submit(), redis.client()];
    // The lock's time to live rises only when it is renewed.
    await until(async () => (await client.keys("*:lock")).length > 0);
    const [lock] = await client.keys("*:lock");
    let [least, renewed] = [Infinity, false];
    await until(async () => {
      const left = await client.pttl(lock);
      [least, renewed] = [Math.min(least, left), renewed || left > least];
      return left < 0;
    });
    await submitter.ended;
    expect(renewed).toBe(true);
    expect(logged("Started", ...workers)).toEqual(["s0"]);
    expect(contents()).toEqual(expected);
  });
});

test("a worker on another database is not taken for the batch's own", async () => {
  const redis = await startRedis();
  const elsewhere = start(["worker", "--queue", `${redis.url}/1`]);
  await until(() => elsewhere.stderr.includes("works for"));
  const submitter = (await cluster(`${redis.url}/2`, SMALL)).submit();
  await expect.poll(() => submitter.stderr, { timeout: 20_000 }).toContain("No worker is connected");
});

test("a stopped batch's jobs expire, and what they leave behind harms no later run", async () => {
  const redis = await startRedis();
  const { expected, submit, worker, contents } = await cluster(redis.url, SMALL);
  const [stopped, client] = [submit(), redis.client()];
  await until(() => stopped.stderr.includes("No worker is connected"));
  stopped.kill("SIGKILL");
  const jobs = (await client.keys("*")).filter((key) => /[0-9a-f]{64}/.test(key));
  expect(jobs).toHaveLength(3);
  for (const key of [...jobs, "bull:tailpool:wait"]) expect((await client.ttl(key)) / 86_400).toBeCloseTo(7);

  await client.del(jobs);
  const late = worker();
  await until(async () => (await client.llen("bull:tailpool:wait")) === 0);
  expect((await submit().ended).status).toBe(0);
  expect(contents()).toEqual(expected);
  expect(late.stderr).not.toContain("Refused");
});

describe("another version", () => {
  test("has its jobs refused", async () => {
    const redis = await startRedis();
    const queue = new Queue("tailpool", { connection: redis.client() });
    const { id } = await queue.add("old", { version: "0.0.1", job: "{}" });
    const worker = start(["worker", "--queue", redis.url]);
    await until(async () => (await queue.getJobState(id)) === "failed" && worker.stderr.includes("Refused"));
    expect((await queue.getJob(id)).failedReason).toMatch(/^Refused by tailpool \d/);
    expect(worker.stderr).toContain('Refused "old": it is from tailpool "0.0.1"');
  });

  test("stops the batch if it has the only workers, and is passed over otherwise", async () => {
    const redis = await startRedis();
    const refuse = () => Promise.reject(new UnrecoverableError("Refused by tailpool 0.0.1"));
    const old = new Worker("tailpool", refuse, { connection: redis.client(), name: "0.0.1" }).on("error", () => {});
    onTestFinished(() => old.close(true));
    const { expected, submit, worker, contents } = await cluster(redis.url, SMALL);
    const refused = await submit().ended;
    expect([refused.status, refused.stderr]).toEqual([2, expect.stringMatching(/0\.0\.1.*Install the same version/)]);
    const current = worker();
    await until(() => current.stderr.includes("works for"));
    expect((await submit().ended).status).toBe(0);
    expect(contents()).toEqual(expected);
  });
});

describe("the connection", () => {
  test("takes a password and TLS, and never prints the password", async () => {
    const at = scratch();
    const [key, certificate, password] = [at("key.pem"), at("certificate.pem"), "hunter2/#@ %"];
    const request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1".split(" ");
    await launch("openssl", [...request, "-keyout", key, "-out", certificate]).ended;
    const { port } = await startRedis((port) => [
      ...["--port", 0, "--tls-port", port, "--tls-cert-file", certificate, "--tls-key-file", key],
      ...["--tls-auth-clients", "no", "--requirepass", password],
    ]);
    const url = (secret, rest = "/3") => `rediss://default:${encodeURIComponent(secret)}@127.0.0.1:${port}${rest}`;
    const trust = { NODE_EXTRA_CA_CERTS: certificate };
    const { expected, submit, worker, contents } = await cluster(url(password), { ...SMALL, env: trust });
    const runs = [worker(), await submit().ended];
    expect(contents()).toEqual(expected);

    const join = (queue, env) => start(["worker", "--queue", queue], { env: { ...process.env, ...env } });
    const byVariable = join(`rediss://127.0.0.1:${port}`, { ...trust, TAILPOOL_QUEUE_PASSWORD: password });
    await until(() => byVariable.stderr.includes("works for"));
    for (const [queue, env, message] of [
      [url("hunter2-wrong"), trust, /Check the user and the password/],
      [`rediss://127.0.0.1:${port}`, trust, /Check the user and the password/],
      [url(password, "/99"), trust, /DB index/],
      [url(password), {}, /NODE_EXTRA_CA_CERTS/],
      [url(password).replace("rediss", "redis"), {}, /needs TLS/],
    ]) {
      runs.push(await join(queue, env).ended);
      expect(runs.at(-1)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    }
    expect(JSON.stringify([runs, byVariable, contents()])).not.toContain("hunter2");
  });

  test.each(["closed", "silent"])("to a %s port is an error, not a hang", async (kind) => {
    const { port, close } = await silentPort();
    if (kind === "closed") await close();
    const { submit, worker } = await cluster(`redis://:hunter2@127.0.0.1:${port}`, SMALL);
    for (const { status, stderr } of await Promise.all([submit().ended, worker().ended])) {
      expect([status, stderr]).toEqual([
        2,
        expect.stringMatching(`^tailpool: Cannot use Redis at 127.0.0.1:${port}: .*\n$`),
      ]);
      expect(stderr).not.toContain("hunter2");
    }
  });

  test.each(["SIGKILL", "SIGSTOP"])("ends both sides with an error if Redis gets %s for good", async (signal) => {
    const redis = await startRedis();
    const { submit, worker, finished } = await cluster(redis.url);
    const runs = [submit("--queue-timeout", "3"), worker("--queue-timeout", "3")];
    await until(() => finished() >= 1);
    redis.signal(signal);
    for (const { status, stderr } of await Promise.all(runs.map(({ ended }) => ended))) {
      expect([status, stderr]).toEqual([2, expect.stringContaining("has not answered for 3 s")]);
      expect(stderr).not.toMatch(/\n +at /);
    }
  });
});
