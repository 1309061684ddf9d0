// Runs a test again for each point at which the service could have failed it. The server plans and judges the runs.
const { performance } = require("node:perf_hooks");
const { setTimeout: sleep } = require("node:timers/promises");
const { stripVTControlCharacters } = require("node:util");
const { EmulatorError } = require("./error.js");
const { inWorld, lease } = require("./lease.js");
const { LeakError, snakeCased } = require("./world.js");

/**
 * @typedef {import("../types/index.js").ExploredRun} ExploredRun
 * @typedef {import("../types/index.js").ExploredTest} ExploredTest
 * @typedef {import("../types/index.js").WorldOptions} WorldOptions
 * @typedef {object} Step The server's reply.
 * @property {ExploredRun["verdict"] | "running"} verdict
 * @property {string} message
 * @property {{ name: string, faults: object[] } | null} next
 * @property {unknown} plan
 * @property {string | null} left_out
 */

/**
 * @param {import("../types/index.js").ExploreOptions} options
 * @param {ExploredTest} test
 * @param {boolean} [concurrent]
 */
async function explore({ settings, config, recording, ...choices }, test, concurrent) {
  const options = { settings, config, recording };
  /** @type {Step} */
  let step = await inWorld(await lease(options, { concurrent }), async (world) => {
    const seconds = stopwatch();
    await test(world, new AbortController().signal);
    return world.control("POST", "exploration", snakeCased({ ...choices, seconds: seconds() }));
  });
  /** @type {ExploredRun[]} */
  const runs = [];
  for (let next = step.next; next; next = step.next) {
    const { world, end } = await lease(options, { concurrent, mayRecord: false });
    try {
      for (const fault of next.faults) await world.control("POST", "faults", fault);
      step = await runAndJudge(world, test, step.plan);
    } finally {
      await end(false);
    }
    runs.push({
      name: next.name,
      verdict: /** @type {ExploredRun["verdict"]} */ (step.verdict),
      message: step.message,
    });
  }
  if (step.left_out) runs.push({ name: "left out", verdict: "skipped", message: step.left_out });
  return conclude(runs);
}

/**
 * @param {import("../types/index.js").World} world
 * @param {ExploredTest} test
 * @param {unknown} plan
 */
async function runAndJudge(world, test, plan) {
  const seconds = stopwatch();
  const over = new AbortController();
  const ended = (async () => test(world, over.signal))().then(() => ({ outcome: "returned" }), outcomeOf);
  try {
    for (;;) {
      const outcome = await Promise.race([ended, sleep(1000, { outcome: "running" }, { signal: over.signal })]);
      /** @type {Step} */
      const step = await world.control("POST", "exploration", { ...outcome, plan, seconds: seconds() });
      if (step.verdict !== "running") return step;
    }
  } finally {
    over.abort();
  }
}

function outcomeOf(/** @type {Error | undefined} */ error) {
  if (error instanceof LeakError) return { outcome: "returned" };
  const message = stripVTControlCharacters(String(error?.message ?? error));
  const isAssertion = error?.name === "AssertionError" || "matcherResult" in Object(error);
  // With `resolves`, an exception of the code under test comes as a failed assertion.
  const wasRejected = /promise rejected.*instead of resolv/s.test(message);
  return { outcome: isAssertion && !wasRejected ? "assertion_failed" : "threw", message };
}

function conclude(/** @type {ExploredRun[]} */ runs) {
  for (const { verdict, message } of runs) {
    if (verdict === "skipped") console.warn(`Skipped: ${message}`);
  }
  const failed = runs.filter((run) => run.verdict === "failed");
  if (failed.length === 0) return runs;
  const findings = failed.map((run) => run.message).join("\n\n");
  throw new EmulatorError(`${failed.length} of ${runs.length} runs with a failure found something.\n\n${findings}`);
}

function stopwatch() {
  const start = performance.now();
  return () => (performance.now() - start) / 1000;
}

module.exports = { explore };
