const { appendFileSync } = require("node:fs");

/** @typedef {import("createos-emulator").World} World */

/** The SDK is an ES module. */
async function createSandbox(/** @type {World} */ { baseUrl, apiKey }) {
  const { createClient } = await import("@nodeops-createos/sandbox");
  return createClient({ baseUrl, apiKey }).createSandbox({ shape: "s-1vcpu-1gb", rootfs: "devbox:1" });
}

/** Tells the test of the runners which server this world is on. */
function noteServer(/** @type {World} */ { baseUrl }) {
  if (process.env.SERVERS) appendFileSync(process.env.SERVERS, `${new URL(baseUrl).origin}\n`);
}

module.exports = { createSandbox, noteServer };
