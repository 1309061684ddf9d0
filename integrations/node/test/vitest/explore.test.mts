import { setTimeout as sleep } from "node:timers/promises";
import { exploreFailures } from "createos-emulator";
import { testEveryFailure } from "createos-emulator/vitest";
import { expect, test } from "vitest";
import { carefulJob, ordinaryJob } from "../jobs.mjs";
import { createSandbox } from "../support.js";

testEveryFailure("a careful job is accused of nothing", async (emulator) => {
  await emulator.stubCommand("python3", { stdout: "0.93" });

  await expect(carefulJob(emulator)).resolves.toBe("0.93");
  await emulator.assertNoLeaks();
});

test("finds what an ordinary job gets wrong", async () => {
  const message: string = await exploreFailures({ except: ["DELETE"] }, async (emulator) => {
    await emulator.stubCommand("python3", { stdout: "0.93" });
    expect(await ordinaryJob(emulator)).toBe("0.93");
  }).catch((error) => error.message);

  expect(message.match(/^POST .*/gm)).toEqual([
    "POST /v1/sandboxes #1: reply lost",
    "POST /v1/sandboxes #1: 502 after the work",
    "POST /v1/sandboxes/{id}/exec #1: stream failed",
  ]);
  expect(message).toMatch(/leak.*wrong_result/s);
});

test("gives up on a hang, and tells it to stop", async () => {
  let polling: Promise<void> | undefined;

  const explored = exploreFailures({ only: ["pause #1: failed"], hangSeconds: 1 }, async (emulator, signal) => {
    const sandbox = await (await createSandbox(emulator)).pause();
    polling = (async () => {
      while ((await sandbox.refresh({ signal })).status !== "paused") await sleep(10, null, { signal });
    })();
    await polling;
  });

  await expect(explored).rejects.toThrow(/pause #1: failed.*hang/s);
  await expect(polling).rejects.toThrow(/abort/i);
});

test("what the cap leaves out is skipped", async () => {
  const runs = await exploreFailures({ maxRuns: 1 }, createSandbox);

  expect(runs.map((run) => run.verdict)).toEqual(["passed", "skipped"]);
});
