const { expect, test } = require("@jest/globals");
const { withEmulator } = require("createos-emulator");
const { createSandbox, noteServer } = require("../support.js");

test("runs a stub", () =>
  withEmulator(async (emulator) => {
    noteServer(emulator);
    await emulator.stubCommand("tool", { stdout: "done" });

    expect((await (await createSandbox(emulator)).sh("tool")).result.stdout).toBe("done");
  }));
