import { createClient } from "@nodeops-createos/sandbox";
import { EmulatorError } from "createos-emulator";
import { test, testWith } from "createos-emulator/vitest";
import { afterAll, beforeEach, describe, expect, vi } from "vitest";
import { createSandbox, noteServer } from "../support.js";

test.concurrent.for([1, 2, 3, 4, 5, 6])("world %i shares nothing", async (number, { createosEmulator, expect }) => {
  noteServer(createosEmulator);
  await createosEmulator.stubCommand("tool", { argsStartingWith: [], steps: [{ wait: "5m" }], stdout: `${number}` });
  await createosEmulator.inject({ status: 503, method: "POST", path: "/v1/sandboxes", times: 1, retryAfter: 0 });

  const sandbox = await createSandbox(createosEmulator);

  expect((await sandbox.sh("tool")).result.stdout).toBe(`${number}`);
  expect(await createosEmulator.control("GET", "sandboxes")).toMatchObject([{ id: sandbox.id }]);
  expect(await createosEmulator.control("GET", "/_emulator/faults")).toMatchObject([{ strikes: 1 }]);
  expect(() => createClient()).toThrow("several-tests-are-running");
});

test("stubs a URL, and leaves its headers' names alone", async ({ createosEmulator }) => {
  await createosEmulator.stubUrl("https://files.example/*", { headers: { "X-Kind": "a" }, body: "héllo" });

  const { result } = await (await createSandbox(createosEmulator)).sh("curl -si https://files.example/a");

  expect(result.stdout).toMatch(/x-kind: a.*héllo/is);
});

test("the leak check names the sandbox", async ({ createosEmulator }) => {
  const sandbox = await createSandbox(createosEmulator);
  await expect(createosEmulator.assertNoLeaks()).rejects.toThrow(sandbox.id);

  await sandbox.destroy();
  await createosEmulator.assertNoLeaks();
});

test("a refusal has the server's words", async ({ createosEmulator }) => {
  // @ts-expect-error The types refuse it too.
  const refused = createosEmulator.inject({ status: 500, time: 1 });

  await expect(refused).rejects.toThrow(EmulatorError);
  await expect(refused).rejects.toThrow(/^unknown key "time" \(did you mean times\?\)/);
  await expect(refused).rejects.toMatchObject({ status: 400 });
});

const testAtNoon = testWith({ config: "test/manual.yaml", settings: { clock: { start: "2026-06-28T12:00:00Z" } } });

testAtNoon("moves the clock, whatever is mocked", async ({ createosEmulator, onTestFinished }) => {
  vi.useFakeTimers().stubGlobal("fetch", undefined);
  onTestFinished(() => void vi.useRealTimers().unstubAllGlobals());

  await createosEmulator.advanceSeconds(120);

  expect((await createosEmulator.now()).toISOString()).toBe("2026-06-28T12:02:00.000Z");
});

describe("the variables", () => {
  let inHook: string | undefined;
  beforeEach(() => {
    inHook = process.env.CREATEOS_SANDBOX_BASE_URL;
  });
  const atImport = process.env.CREATEOS_SANDBOX_BASE_URL;
  afterAll(() => expect(process.env.CREATEOS_SANDBOX_BASE_URL).toBe(atImport));

  test("lead nowhere outside a test", () => expect(atImport).toMatch(/^made-outside-a-test:/));

  test("are restored after a skip", ({ skip }) => skip());

  test("are set for hooks, and for a test that does not ask", () => {
    expect(inHook).toContain("/_worlds/");
    expect(process.env.CREATEOS_SANDBOX_URL).toBe(inHook);
  });
});
