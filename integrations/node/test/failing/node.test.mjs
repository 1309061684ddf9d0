import assert from "node:assert/strict";
import { test } from "node:test";
import { withEmulator } from "createos-emulator";
import { createSandbox, noteServer } from "../support.js";

test("fails", () =>
  withEmulator({ settings: { seed: 4242 } }, async (emulator) => {
    noteServer(emulator);
    assert.equal((await createSandbox(emulator)).status, "paused");
  }));
