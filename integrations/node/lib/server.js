// The server of a whole run, which the first test that needs it starts.
// Workers meet at its log file: whoever creates that starts the server, and the others read the URL there.
const { createHash } = require("node:crypto");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { setTimeout: sleep } = require("node:timers/promises");
const { controlOf } = require("./control.js");
const { EmulatorError } = require("./error.js");
const { spawnEmulator } = require("./java.js");

const GAVE_UP = "\ngave up\n";

/** @type {Record<string, Promise<string>>} */
const urls = {};

/** Returns the running server that the user names, or else the run's own with these options. */
async function serverFor(/** @type {string[]} */ options = []) {
  const given = process.env.CREATEOS_EMULATOR_URL?.trim();
  if (!given) {
    const kind = createHash("sha256").update(options.join()).digest("hex").slice(0, 8);
    urls[kind] ??= findOrStart(kind, options);
    return controlOf(await urls[kind]);
  }
  if (!/^https?:\/\/[^/]/.test(given)) {
    throw new EmulatorError(`CREATEOS_EMULATOR_URL must start with http:// or https://, but is ${given}`);
  }
  const server = controlOf(given);
  await server("GET", "clock").catch((error) => {
    const advice = `Check CREATEOS_EMULATOR_URL, which is ${given}, and CREATEOS_EMULATOR_CONTROL_TOKEN.`;
    throw new EmulatorError(`${error.message}\n${advice}`, error.status);
  });
  return server;
}

/** The runner's main process. A worker is either its child or one of its threads. */
function ownerOfRun() {
  const { NODE_TEST_CONTEXT, JEST_WORKER_ID, VITEST } = process.env;
  return NODE_TEST_CONTEXT || (process.send && (JEST_WORKER_ID || VITEST)) ? process.ppid : process.pid;
}

async function findOrStart(/** @type {string} */ kind, /** @type {string[]} */ options) {
  const folder = logFolder();
  const owner = ownerOfRun();
  // A log whose server is gone is passed over, since two workers could not safely agree to remove it.
  for (let attempt = 0; ; attempt++) {
    const log = path.join(folder, `${owner}-${kind}-${attempt}.log`);
    if (claim(log)) {
      removeLogsOfEndedRuns(folder);
      return start(["--host=127.0.0.1", "--port=0", "--quiet", `--stop-with=${owner}`, ...options], log);
    }
    const url = await announcedUrl(log);
    if (url && (await answers(url))) return url;
  }
}

async function start(/** @type {string[]} */ args, /** @type {string} */ log) {
  const output = fs.openSync(log, "a");
  try {
    // Detached, so that it outlives this worker, and Ctrl-C leaves it up for the tests' clean-up.
    const java = await spawnEmulator(args, {
      stdio: ["ignore", output, output],
      env: process.env,
      detached: true,
      windowsHide: true,
    });
    java.unref();
    fs.writeSync(output, `pid ${java.pid}\n`);
    const url = await announcedUrl(log);
    if (url) return url;
    const said = fs.readFileSync(log, "utf8").replace(/^pid .*\n/m, "");
    throw new EmulatorError(`the emulator did not start: ${said.trim()}`);
  } catch (error) {
    fs.writeSync(output, GAVE_UP);
    throw error;
  } finally {
    fs.closeSync(output);
  }
}

/** Waits while the log's server is starting. */
async function announcedUrl(/** @type {string} */ log) {
  // Whoever has claimed the log names the server at once, unless it is killed first.
  for (let patience = 3000; patience > 0; await sleep(10)) {
    const said = fs.readFileSync(log, "utf8");
    const url = /^listening on (\S+)\s/m.exec(said)?.[1];
    const pid = /^pid (\d+)\n/m.exec(said)?.[1];
    if (url || said.endsWith(GAVE_UP) || (pid && !isAlive(Number(pid)))) return url;
    if (!pid) patience--;
  }
}

function answers(/** @type {string} */ url) {
  return controlOf(url)("GET", "clock").then(
    () => true,
    () => false,
  );
}

function claim(/** @type {string} */ log) {
  try {
    fs.writeFileSync(log, "", { flag: "wx" });
    return true;
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code === "EEXIST") return false;
    throw error;
  }
}

function logFolder() {
  const user = process.getuid?.() ?? 0;
  const folder = path.join(os.tmpdir(), `createos-emulator-${user}`);
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  if (fs.lstatSync(folder).uid !== user) {
    throw new EmulatorError(`${folder} belongs to another user; remove it, or set TMPDIR`);
  }
  return folder;
}

function removeLogsOfEndedRuns(/** @type {string} */ folder) {
  for (const name of fs.readdirSync(folder)) {
    if (!isAlive(Number.parseInt(name, 10))) fs.rmSync(path.join(folder, name), { force: true });
  }
}

function isAlive(/** @type {number} */ pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

module.exports = { serverFor };
