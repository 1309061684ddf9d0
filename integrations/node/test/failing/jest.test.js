const { expect, test } = require("@jest/globals");
const { withEmulator } = require("createos-emulator");
const { createSandbox, noteServer } = require("../support.js");

test("fails", () =>
  withEmulator({ settings: { seed: 4242 } }, async (emulator) => {
    noteServer(emulator);
    expect((await createSandbox(emulator)).status).toBe("paused");
  }));
