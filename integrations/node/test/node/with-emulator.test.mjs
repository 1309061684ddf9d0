import assert from "node:assert/strict";
import { test } from "node:test";
import { createClient } from "@nodeops-createos/sandbox";
import { withEmulator } from "createos-emulator";
import { createSandbox, noteServer } from "../support.js";

const urlAtImport = process.env.CREATEOS_SANDBOX_BASE_URL;

test("a client that is made before or after a test can call nothing", async () => {
  await withEmulator(() => {});

  for (const baseUrl of [urlAtImport, process.env.CREATEOS_SANDBOX_BASE_URL]) {
    assert.match(baseUrl ?? "", /^made-outside-a-test:/);
    const client = createClient({ baseUrl, apiKey: "mine", retry: false });
    await assert.rejects(client.listSandboxes(), (/** @type {Error} */ { cause }) => /inside-one/.test(`${cause}`));
  }
});

test("a leak check that was not awaited still tells of the leak", async () => {
  const { checked } = await withEmulator(async (emulator) => {
    await createSandbox(emulator);
    return { checked: emulator.assertNoLeaks().catch((error) => error.name) };
  });

  assert.equal(await checked, "LeakError");
});

test("returns what the test does, on the auto clock", async () => {
  const clock = await withEmulator((emulator) => {
    noteServer(emulator);
    return emulator.control("GET", "clock");
  });

  assert.equal(clock.mode, "auto");
});

test("two worlds at once make the variables refuse", () =>
  withEmulator(async (outer) => {
    await withEmulator(() => assert.throws(() => createClient(), /several-tests-are-running/));

    assert.equal(process.env.CREATEOS_SANDBOX_BASE_URL, outer.baseUrl);
    assert.equal(process.env.CREATEOS_SANDBOX_API_KEY, outer.apiKey);
  }));

test("a gap that nobody saw fails the test", () =>
  assert.rejects(
    withEmulator(async (emulator) => {
      await (await createSandbox(emulator)).sh("(sleep 1; git gc) >/dev/null 2>&1 &");
      await emulator.advanceSeconds(2);
    }),
    /not emulated.*git gc/s,
  ));

test("a thrown value that is no error gets the report too", () =>
  assert.rejects(
    withEmulator({ settings: { seed: 4242 } }, () => Promise.reject("gave up")),
    /gave up.*4242/s,
  ));

test("bad options are refused", async () => {
  const refusal = (/** @type {object} */ options) => withEmulator(options, () => "ran").catch((error) => error.message);

  assert.match(await refusal({ recording: "missing.json" }), /no recording.*CREATEOS_RECORD=1/);
  assert.match(await refusal({ recording: "test/manual.yaml" }), /manual\.yaml is not a recording/);
  assert.match(await refusal({ config: "package.json" }), /package\.json, line \d+: unknown key/);
  assert.match(await refusal({ seed: 1 }), /unknown option seed/);
});
