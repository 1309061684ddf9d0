// Runs the package's jar on the machine's Java.
const { spawn } = require("node:child_process");
const { once } = require("node:events");
const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");
const { EmulatorError } = require("./error.js");

const JAR = path.join(__dirname, "../createos-emulator.jar");

/**
 * @param {string[]} args
 * @param {import("node:child_process").SpawnOptions} options
 */
async function spawnEmulator(args, options) {
  const jar = fs.statSync(JAR, { throwIfNoEntry: false });
  if (!jar) throw new EmulatorError("this copy has no jar; install the tarball that `npm pack` makes");
  const java = process.env.JAVA_HOME ? path.join(process.env.JAVA_HOME, "bin", "java") : "java";
  // The emulator makes the archive when it is missing or refused. Its name only keeps installations apart.
  const archive = path.join(cacheFolder(), `classes-${jar.ino}-${jar.ctimeMs}.jsa`);
  const jvm = ["-Xlog:cds*=off", `-XX:SharedArchiveFile=${archive}`, `-Dcreateos.classArchive=${archive}`];
  const child = spawn(java, [...jvm, "-jar", JAR, ...args], options);
  await once(child, "spawn").catch(() => {
    throw new EmulatorError(
      `cannot run ${java}; install Java 17 or newer, set JAVA_HOME, or set CREATEOS_EMULATOR_URL to a running emulator`,
    );
  });
  return child;
}

function cacheFolder() {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return path.join(XDG_CACHE_HOME || LOCALAPPDATA || path.join(os.homedir(), ".cache"), "createos-emulator");
}

module.exports = { spawnEmulator };
