// Runs the suites beside this file, each under its runner, and checks the life of their servers and the command.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync } from "node:fs";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

const COMMAND = "node_modules/.bin/createos-emulator";

/** Each suite has one test that fails. */
const RUNNERS = {
  vitest: [
    "node_modules/.bin/vitest",
    "run",
    "--maxWorkers=2",
    "--testTimeout=60000",
    "test/vitest/",
    "failing/vitest",
  ],
  jest: [
    "--experimental-vm-modules",
    "node_modules/.bin/jest",
    "--no-cache",
    "--transform={}",
    "--maxWorkers=2",
    "--testTimeout=60000",
    "--globalSetup=createos-emulator/global-setup",
    "test/jest/",
    "failing/jest",
  ],
  node: [
    "--test",
    "--test-reporter=spec",
    "--test-concurrency=2",
    "test/node/with-emulator.test.mjs",
    "test/failing/node.test.mjs",
  ],
};

/**
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [variables]
 */
function node(args, variables) {
  return spawn(process.execPath, args, {
    env: { ...process.env, NODE_TEST_CONTEXT: undefined, NO_COLOR: "1", ...variables },
  });
}

async function outcomeOf(/** @type {ReturnType<typeof node>} */ child) {
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, "exit")]);
  return { status, output: stdout + stderr };
}

async function urlPrintedBy(/** @type {ReturnType<typeof node>} */ child) {
  for await (const line of createInterface(child.stdout)) {
    const url = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
    if (url) return url;
  }
  assert.fail(await text(child.stderr));
}

async function assertStops(/** @type {string} */ url) {
  await assert.rejects(async () => {
    for (let tries = 0; tries < 300; tries++, await sleep(100)) await fetch(`${url}/healthz`);
  }, "the server lives on");
}

for (const [name, args] of Object.entries(RUNNERS)) {
  test(`${name}: workers share one server that ends with the run, and a failure has the report`, async (t) => {
    const SERVERS = `${name}-servers.txt`;
    t.after(() => rmSync(SERVERS, { force: true }));

    const { status, output } = await outcomeOf(node(args, { SERVERS }));

    assert.equal(status, 1, output);
    assert.match(output, /Tests:? +1 failed|ℹ fail 1\n/);
    assert.match(output, /paused.*4242.*POST \/v1\/sandboxes/s);
    const servers = [...new Set(readFileSync(SERVERS, "utf8").trim().split("\n"))];
    assert.equal(servers.length, 1);
    await assertStops(servers[0]);
  });
}

const LINGER =
  "require('createos-emulator').withEmulator((world) => new Promise(() => setInterval(console.log, 100, world.baseUrl)))";

for (const [name, args] of Object.entries({ run: ["-e", LINGER], command: [COMMAND, "--port=0"] })) {
  test(`the server ends when the ${name} is killed`, async () => {
    const child = node(args);
    const url = await urlPrintedBy(child);

    child.kill("SIGKILL");

    await assertStops(url);
  });
}

test("a running server is used with its token, and its command ends cleanly on a signal", async (t) => {
  const token = { CREATEOS_EMULATOR_CONTROL_TOKEN: "secret" };
  const server = node([COMMAND, "--port=0"], token);
  t.after(() => server.kill("SIGKILL"));
  const url = await urlPrintedBy(server);
  const script = "require('createos-emulator').withEmulator((world) => console.log(new URL(world.baseUrl).origin))";

  const used = await outcomeOf(node(["-e", script], { ...token, CREATEOS_EMULATOR_URL: url, PATH: "", JAVA_HOME: "" }));
  const noToken = await outcomeOf(node(["-e", script], { CREATEOS_EMULATOR_URL: url }));
  const wrongPath = await outcomeOf(node(["-e", script], { CREATEOS_EMULATOR_URL: `${url}/v1` }));
  server.kill("SIGTERM");

  assert.deepEqual(await once(server, "exit"), [0, null]);
  assert.deepEqual(used, { status: 0, output: `${url}\n` });
  assert.match(noToken.output, /needs its token.*\nCheck .* CREATEOS_EMULATOR_CONTROL_TOKEN/);
  assert.match(wrongPath.output, /invalid api key.*\nCheck CREATEOS_EMULATOR_URL, which is \S+\/v1,/);
});

test("the command passes on a refusal", async () => {
  const output = "createos-emulator: Unknown options: '--prot', '1' (did you mean --port?)\n";

  assert.deepEqual(await outcomeOf(node([COMMAND, "--prot", "1"])), { status: 2, output });
});

test("with no java, one line says what to do", async () => {
  const { status, output } = await outcomeOf(node([COMMAND], { PATH: "", JAVA_HOME: "" }));

  assert.equal(status, 1);
  assert.match(output, /^createos-emulator: cannot run java; install Java 17 or newer.*CREATEOS_EMULATOR_URL.*\n$/);
});
