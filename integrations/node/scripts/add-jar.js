// Puts the emulator's jar in the package while it is packed, and builds it first if it is missing or stale.
const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");

const SOURCES = ["pom.xml", "emulator/pom.xml", "emulator/src/main", "spec/openapi.yaml"];
const project = path.join(__dirname, "../../..");
const jar = path.join(project, "emulator/target/createos-emulator.jar");

/** @returns {number} */
function lastChange(/** @type {string} */ file) {
  const stats = fs.statSync(file);
  const names = stats.isDirectory() ? fs.readdirSync(file) : [];
  return Math.max(stats.mtimeMs, ...names.map((name) => lastChange(path.join(file, name))));
}

if (!fs.existsSync(jar) || SOURCES.some((name) => lastChange(path.join(project, name)) > lastChange(jar))) {
  // Through a shell, since on Windows mvn is a script. Scripts read the tarball's name from stdout.
  const build = "mvn -B -q -Dquick -Dmaven.test.skip -pl emulator package";
  if (spawnSync(build, { cwd: project, shell: true, stdio: ["ignore", 2, 2] }).status !== 0) {
    console.error("createos-emulator: could not build the jar, which needs Maven and JDK 17 or newer");
    process.exit(1);
  }
  fs.utimesSync(jar, new Date(), new Date());
}
fs.copyFileSync(jar, path.join(__dirname, "../createos-emulator.jar"));
