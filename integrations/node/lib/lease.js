// A world from its making to its end.
const { randomUUID } = require("node:crypto");
const fs = require("node:fs");
const path = require("node:path");
const { EmulatorError } = require("./error.js");
const { withReport } = require("./report.js");
const { serverFor } = require("./server.js");
const { pointAt } = require("./variables.js");
const { worldOf } = require("./world.js");

/**
 * @param {import("../types/index.js").WorldOptions} options
 * @param {{ concurrent?: boolean, mayRecord?: boolean }} [use]
 */
async function lease({ settings, config, recording, ...unknown }, { concurrent = false, mayRecord = true } = {}) {
  for (const key of Object.keys(unknown)) {
    throw new EmulatorError(`unknown option ${key}; a world takes settings, config and recording`);
  }
  if (recording?.includes("{test}")) {
    throw new EmulatorError(`only vitest tells a test's name, so write it in place of {test} in ${recording}`);
  }
  const fileToWrite = mayRecord && /^(1|true)$/i.test(process.env.CREATEOS_RECORD ?? "") ? recording : undefined;
  /** @type {object[]} */
  const files = [{ name: "defaults", content: '{"clock": {"mode": "auto"}}' }];
  if (config) files.push(fileOf(config));
  if (recording && fs.existsSync(recording)) {
    files.push({ ...fileOf(recording), is_recording: true });
  } else if (recording && !fileToWrite) {
    const advice = "To make it, run the test with CREATEOS_RECORD=1 and a Docker engine.";
    throw new EmulatorError(`There is no recording at ${path.resolve(recording)}. ${advice}`);
  }

  const server = await serverFor(fileToWrite ? optionsToRecord(config) : []);
  const made = await server("POST", fileToWrite ? "worlds?record=true" : "worlds", { files, ...settings });
  /** @type {Promise<unknown>[]} */
  const calls = [];
  const world = worldOf(made, (call) => calls.push(call));
  const restoreVariables = pointAt(world, concurrent);
  return {
    world,
    /**
     * Returns the report. It fails a test that passed if the server says so, and only one that still has passed
     * replaces its recording.
     * @param {boolean} passed
     * @returns {Promise<string>}
     */
    async end(passed) {
      try {
        // A call that the test did not await would otherwise fail for the world's end, which hides its own answer.
        if (passed) await Promise.allSettled(calls);
        const ended = await server("DELETE", `worlds/${world.name}`);
        if (passed && ended.failure) throw new EmulatorError(`${ended.failure}\n\n${ended.report}`);
        if (passed && fileToWrite) replace(fileToWrite, ended.recording_text);
        return ended.report;
      } catch (error) {
        if (passed) throw error;
        return `There is no report: ${error}`;
      } finally {
        restoreVariables();
      }
    },
  };
}

/**
 * Runs a test, and ends its world.
 * @template T
 * @param {Awaited<ReturnType<typeof lease>>} leased
 * @param {(world: import("../types/index.js").World) => T | PromiseLike<T>} test
 * @returns {Promise<T>}
 */
async function inWorld({ world, end }, test) {
  let result;
  try {
    result = await test(world);
  } catch (error) {
    throw withReport(error, await end(false));
  }
  await end(true);
  return result;
}

/** A test's file may have settings that only a start takes, such as `internet`. */
function optionsToRecord(/** @type {string | undefined} */ config) {
  const files = [process.env.CREATEOS_EMULATOR_CONFIG, config];
  return ["--runtime=docker", ...files.flatMap((file) => (file ? `--config=${path.resolve(file)}` : []))];
}

function fileOf(/** @type {string} */ name) {
  return { name, content_base64: fs.readFileSync(name, "base64") };
}

function replace(/** @type {string} */ file, /** @type {string} */ text) {
  const draft = `${file}.${randomUUID()}.tmp`;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(draft, text);
  fs.renameSync(draft, file);
}

module.exports = { inWorld, lease };
