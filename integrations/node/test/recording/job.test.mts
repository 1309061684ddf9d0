// Run with CREATEOS_RECORD=1 beside a Docker engine, and then without either.
import { testWith } from "createos-emulator/vitest";
import { createSandbox } from "../support.js";

const test = testWith({ config: "test/recording/job.yaml", recording: "recordings/{test}.json" });

test("runs real Node", async ({ createosEmulator, expect }) => {
  const sandbox = await createSandbox(createosEmulator);

  expect((await sandbox.runCommand("node", ["-p", "2 ** 10"])).result.stdout).toBe("1024\n");
});

test.fails("a test that fails leaves no recording", () => {
  throw new Error("on purpose");
});
