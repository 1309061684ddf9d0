// The dashboard, as a person uses it, in headless Chromium.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import { after, afterEach, beforeEach, test } from "node:test";
import { baseUrl, call, control } from "../emulator.js";
import { launchBrowser } from "./browser.js";

const MARKUP = "<script>window.hacked=1</script><img src=x onerror=window.hacked=1>";
const START = "2026-06-28T12:00:00Z";
const browser = await launchBrowser();
let page;
let trouble;

beforeEach(async () => {
  await control("POST", "reset", { clock: { mode: "manual", start: START } });
  page = await browser.newPage();
  page.setDefaultTimeout(20_000);
  trouble = [];
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("request", (request) => request.url().startsWith("http://127.0.0.1:") || trouble.push(request.url()));
  await page.goto(`${baseUrl}/_emulator`);
});

afterEach(async () => {
  await page.close();
  assert.deepEqual(trouble, []);
});

after(() => browser.close());

async function create(fields) {
  return (await call("POST", "/v1/sandboxes", { shape: "s-1vcpu-1gb", ...fields })).id;
}

function see(selector, text) {
  return page.locator(selector).filter({ hasText: text }).first().waitFor();
}

function click(name) {
  return page.getByRole("button", { name, exact: true }).click();
}

function cpuChart() {
  return page.locator("#cpu canvas").evaluate((canvas) => canvas.toDataURL());
}

async function assertClockUnmoved() {
  assert.equal((await control("GET", "clock")).now, START);
}

test("a new sandbox appears, and its chart and status follow the clock", async () => {
  await see("#sandboxes", "None is alive");
  const id = await create({ name: "worker", auto_pause_after_seconds: 300 });
  await control("PUT", `sandboxes/${id}/load`, { cpu_cores: 0.75 });
  await see("#sandboxes .row", /worker.*running/);
  const empty = await cpuChart();

  await click("+1 min");
  await see("#cpu .u-legend", "0.75");
  assert.notEqual(await cpuChart(), empty);

  await click("+10 min");
  await see("#sandboxes .row", /worker.*paused/);
  await see("#now", "12:11:00");
});

test("labels, commands, files and bodies show as text", async () => {
  const id = await create({ labels: { note: MARKUP } });
  await call("POST", `/v1/sandboxes/${id}/exec`, { cmd: "sh", args: ["-c", `echo '${MARKUP}' > '/<i>'`] });

  await see("#facts", MARKUP);
  await see("#commands", MARKUP);
  await click("<i>");
  await see("#files pre", MARKUP);
  await page.locator("#journal summary").first().click();
  await see("#journal details[open] pre", MARKUP);

  assert.equal(await page.locator("main :is(script, img, i)").count(), 0);
  assert.equal(await page.evaluate(() => window.hacked), undefined);
});

test("the buttons exhaust a quota, add a fault and reset", async () => {
  const id = await create();

  await click("Exhaust quota");
  await see("#facts", "5 GiB of 5 GiB, capped");
  assert.equal((await call("GET", `/v1/sandboxes/${id}/bandwidth`)).capped, true);

  await page.getByLabel("Request").fill("GET /v1/whoam");
  await click("Add fault");
  await see("#refusal", "the nearest is GET /v1/whoami");
  await page.getByLabel("Request").fill("GET /v1/whoami");
  await click("Add fault");
  await see("#faults", "active");
  await assert.rejects(call("GET", "/v1/whoami"), /service unavailable/);
  await see("#journal summary", /503.*whoami.*fault/);

  page.on("dialog", (dialog) => dialog.accept());
  await click("Reset");
  await see("#sandboxes", "None is alive");
});

test("a page on another origin cannot use the control API", async (context) => {
  const other = createServer((_request, reply) => reply.end("<!doctype html>")).listen(0, "127.0.0.1");
  context.after(() => other.close());
  await once(other, "listening");
  await page.goto(`http://127.0.0.1:${other.address().port}/`);

  const outcomes = await page.evaluate(async (url) => {
    const blind = fetch(`${url}/_emulator/clock/advance`, { method: "POST", mode: "no-cors", body: '{"seconds":9}' });
    const all = await Promise.allSettled([fetch(`${url}/healthz`), blind, fetch(`${url}/_emulator/world`)]);
    return all.map((each) => each.status);
  }, baseUrl);

  assert.deepEqual(outcomes, ["fulfilled", "fulfilled", "rejected"]);
  await assertClockUnmoved();
});

test("nor can a page that a sandbox serves", async () => {
  const id = await create({ ingress_enabled: true });
  const serve = "echo '<!doctype html>' > /tmp/index.html; python3 -m http.server 80 -d /tmp >/dev/null 2>&1 &";
  await call("POST", `/v1/sandboxes/${id}/exec`, { cmd: "sh", args: ["-c", serve] });
  assert.ok((await page.goto(`${baseUrl}/_ingress/${id.slice(3)}-80/`)).ok());

  await page.evaluate(() =>
    fetch("/_emulator/clock/advance", { method: "POST", mode: "no-cors", referrer: "", body: '{"seconds":9}' }),
  );

  await assertClockUnmoved();
});
