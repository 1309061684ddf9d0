import { createHash } from "node:crypto";
import path from "node:path";
import { test as base } from "vitest";
import { EmulatorError } from "./error.js";
import { explore } from "./explore.js";
import { lease } from "./lease.js";
import { withReport } from "./report.js";
import { serverFor } from "./server.js";

/**
 * @typedef {typeof import("../types/vitest.mjs")} Api
 * @typedef {import("../types/index.js").World} World
 * @typedef {import("vitest").TestContext["task"]} Task
 */

// For all the runs of an exploration, or a world on Docker. The server ends a run that hangs.
const LONG_TIMEOUT_MS = 15 * 60_000;

/** @type {Map<string, string>} The id of the test that has named each recording. */
const owners = new Map();

// Now, so that no test's time limit has to cover the start.
await serverFor();

/** @type {Api["testWith"]} */
export const testWith = (options) => {
  /** @type {(context: import("vitest").TestContext, use: (world: World) => Promise<void>) => Promise<void>} */
  const fixture = async ({ task, onTestFinished }, use) => {
    const leasing = lease(optionsFor(task, options), { concurrent: task.concurrent });
    // Only then is it known whether the hooks and the other fixtures have failed. The test may time out first.
    onTestFinished(async () => {
      const leased = await leasing.catch(() => undefined);
      const report = await leased?.end(task.result?.state === "pass");
      if (report && task.result?.state === "fail") withReport(task.result.errors?.at(-1), report);
    }, LONG_TIMEOUT_MS);
    await use((await leasing).world);
  };
  // Also for a test that does not ask, whose client would otherwise call the hosted service.
  return /** @type {Api["test"]} */ (base.extend({ createosEmulator: [fixture, { auto: true }] }));
};

export const test = testWith({});

/** @type {Api["testEveryFailure"]} */
export const testEveryFailure = (name, ...args) => {
  const [options, run] = args.length === 1 ? [{}, ...args] : args;
  base(name, { timeout: LONG_TIMEOUT_MS }, async ({ task }) => {
    await explore(optionsFor(task, options), run, task.concurrent);
  });
};

/**
 * @template {import("../types/index.js").WorldOptions} T
 * @param {Task} task
 * @param {T} options
 * @returns {T}
 */
function optionsFor(task, options) {
  if (!options.recording) return options;
  const recording = options.recording.replaceAll("{test}", fileNameOf(task));
  if ((owners.get(recording) ?? task.id) !== task.id) {
    throw new EmulatorError(
      `Several tests would overwrite the recording ${recording}. Put {test} in its name, and name the tests apart.`,
    );
  }
  owners.set(recording, task.id);
  return { ...options, recording };
}

function fileNameOf(/** @type {Task} */ task) {
  const names = [task.name];
  for (let suite = task.suite; suite; suite = suite.suite) names.unshift(suite.name);
  const name = [path.basename(task.file.name).replace(/\..*/, ""), ...names].join(".").replaceAll(" ", "-");
  const safe = name.replace(/[^\w.-]/g, "_").slice(0, 150);
  // Two names may differ only in what a file's name cannot hold.
  return safe === name ? name : `${safe}-${createHash("sha256").update(name).digest("hex").slice(0, 8)}`;
}
