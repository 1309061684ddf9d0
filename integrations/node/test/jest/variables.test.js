const { execFileSync } = require("node:child_process");
const { expect, test } = require("@jest/globals");
const { withEmulator } = require("createos-emulator");
const { noteServer } = require("../support.js");

const urlOfChild = () => execFileSync("sh", ["-c", 'printf %s "$CREATEOS_SANDBOX_URL"'], { encoding: "utf8" });

test("the variables reach a child process, and afterwards lead nowhere but for the next file", async () => {
  await withEmulator((emulator) => {
    noteServer(emulator);
    expect([process.env.CREATEOS_SANDBOX_URL, urlOfChild()]).toEqual([emulator.baseUrl, emulator.baseUrl]);
  });

  expect([process.env.CREATEOS_SANDBOX_URL, urlOfChild()]).toEqual([expect.stringMatching(/^made-outside/), ""]);
});
