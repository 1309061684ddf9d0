#!/usr/bin/env node
const { constants } = require("node:os");
const { spawnEmulator } = require("../lib/java.js");

// Node cannot replace itself with the JVM, so the JVM must notice if this process is killed.
const env = { CREATEOS_EMULATOR_STOP_WITH: String(process.pid), ...process.env };

spawnEmulator(process.argv.slice(2), { stdio: "inherit", env }).then(
  (java) => {
    for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"])) {
      process.on(signal, () => java.kill(signal));
    }
    java.on("exit", (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
  },
  (error) => {
    console.error(`createos-emulator: ${error.message}`);
    process.exit(1);
  },
);
