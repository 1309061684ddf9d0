import { testWith } from "createos-emulator/vitest";
import { createSandbox, noteServer } from "../support.js";

testWith({ settings: { seed: 4242 } })("fails", async ({ createosEmulator, expect }) => {
  noteServer(createosEmulator);
  expect((await createSandbox(createosEmulator)).status).toBe("paused");
});
