// The dashboard, as a person uses it, in headless Chromium.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { after, afterEach, beforeEach, test } from "node:test";
import axe from "axe-core";
import { baseUrl, call, control } from "../emulator.js";
import { launchBrowser } from "./browser.js";

const MARKUP = "<script>window.hacked=1</script><img src=x onerror=window.hacked=1>";
const START = "2026-06-28T12:00:00Z";
const browser = await launchBrowser();
let page;
let trouble;

beforeEach(async () => {
  await control("POST", "reset", { clock: { mode: "manual", start: START } });
  page = await browser.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
  page.setDefaultTimeout(20_000);
  trouble = [];
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on(
    "request",
    (request) =>
      request
        .url()
        .replace(/^blob:/, "")
        .startsWith("http://127.0.0.1:") || trouble.push(request.url()),
  );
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

function exec(id, script) {
  return call("POST", `/v1/sandboxes/${id}/exec`, { cmd: "bash", args: ["-c", script] });
}

async function openTerminal() {
  await click("Open terminal");
  await see("#terminal .xterm-rows", /[#$]/);
}

async function enter(line) {
  await page.locator("#terminal textarea").pressSequentially(line);
  await page.keyboard.press("Enter");
}

function focusedText() {
  return page.evaluate(() => (document.activeElement === document.body ? "" : document.activeElement.textContent));
}

/** Fills every part of the page. */
async function furnish() {
  await call("POST", "/v1/templates", {
    name: "tools",
    dockerfile: "FROM nodeops/sandbox:debian\nRUN echo built-here",
  });
  await call("POST", "/v1/networks", { name: "backend" });
  await call("POST", "/v1/disks", {
    name: "assets",
    kind: "s3",
    config: { bucket: "pictures", endpoint: "https://s3.example" },
    credentials: { access_key: "a", secret_key: "b" },
  });
  const id = await create({ name: "worker", ingress_enabled: true });
  await exec(id, "ls; git status");
  await call("POST", `/v1/sandboxes/${id}/snapshots`, { name: "before", type: "disk" });
  await control("POST", "clock/advance", { seconds: 60 });
  await control("POST", "sandboxes", { status: "pausing" });
  await control("POST", "stubs/commands", { program: "npm" });
  await control("POST", "faults", { stall: "fork" });
  await page.locator("#sandboxes .row", { hasText: "worker" }).click();
  return id;
}

function cpuChart() {
  return page.locator("#cpu canvas").evaluate((canvas) => canvas.toDataURL());
}

async function shellUrl(id) {
  const { user_id } = await control("GET", `sandboxes/${id}`);
  return `${baseUrl}/_emulator/accounts/${user_id}/call?method=POST&path=/v1/sandboxes/${id}/processes`;
}

async function assertCannotOpen(shell) {
  const request = { method: "POST", mode: "no-cors", referrer: "", body: '{"pty":{}}' };
  await page.evaluate(([url, init]) => fetch(url, init).then(() => {}), [shell, request]);
  assert.deepEqual(await call("GET", new URL(shell).searchParams.get("path")), { processes: [] });
  assert.ok((await fetch(shell, request)).ok);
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

  await page.getByLabel("Request", { exact: true }).fill("GET /v1/whoam");
  await click("Add fault");
  await see("#refusal", "the nearest is GET /v1/whoami");
  await page.getByLabel("Request", { exact: true }).fill("GET /v1/whoami");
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
  const shell = await shellUrl(await create());

  const outcomes = await page.evaluate(async (url) => {
    const blind = fetch(`${url}/_emulator/clock/advance`, { method: "POST", mode: "no-cors", body: '{"seconds":9}' });
    const all = await Promise.allSettled([fetch(`${url}/healthz`), blind, fetch(`${url}/_emulator/world`)]);
    return all.map((each) => each.status);
  }, baseUrl);

  assert.deepEqual(outcomes, ["fulfilled", "fulfilled", "rejected"]);
  await assertCannotOpen(shell);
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

  await assertCannotOpen(await shellUrl(id));
  await assertClockUnmoved();
});

test("the terminal runs commands, outlasts a pause, and ends its shell when closed", async () => {
  const id = await create();
  await openTerminal();
  await enter("word=né; echo $word$((6*7))'<i>'");
  await see("#terminal .xterm-rows", "né42<i>");
  await page.keyboard.press("Shift+Tab");
  assert.equal(await page.locator("#terminal textarea:focus").count(), 0);

  await click("Pause");
  await see("#title", "pausing");
  await click("+10 s");
  await see("#terminal-state", "paused");
  await click("Resume");
  await see("#title", "resuming");
  await click("+10 s");
  await see("#title", "running");
  await enter("echo $word$word");
  await see("#terminal .xterm-rows", "néné");
  assert.equal((await control("GET", "journal")).requests.length, 1);

  await Promise.all([page.waitForResponse(/method=DELETE/), click("Close terminal")]);
  const { processes } = await call("GET", `/v1/sandboxes/${id}/processes`);
  assert.deepEqual(
    processes.map((each) => each.tree_exited),
    [true],
  );
});

test("a sandbox is created, made public, forked and destroyed", async () => {
  page.on("dialog", (dialog) => dialog.accept());
  await page.getByText("New sandbox").click();
  await page.getByLabel("Shape").selectOption("s-1vcpu-1gb");
  await page.getByLabel("Name").fill("by-hand");
  await click("Create");
  await see("#title", /by-hand.*running/);
  await see("#sandboxes h3", "emulator-key");
  const [{ id }] = await control("GET", "sandboxes");

  await call(
    "POST",
    `/v1/sandboxes/${id}/exec`,
    { cmd: "sh", args: ["-c", "python3 -m http.server 8080 -d /etc >/dev/null 2>&1 &"] },
    "emulator-key",
  );
  await page.getByLabel("Public URL").click();
  assert.ok((await fetch(`${await page.locator("#public-url a").getAttribute("href")}hostname`)).ok);

  await click("Pause");
  await see("#title", "pausing");
  await click("+10 s");
  await click("Fork");
  await see("#title", "forking");
  await click("+10 s");
  await see("#title", "running");
  await click("Destroy");
  await see("#title", "destroying");
  assert.deepEqual(
    (await control("GET", "sandboxes")).map((each) => each.status),
    ["paused", "destroying"],
  );
});

test("resources are listed, and a template shows its log", async () => {
  await furnish();
  await see("#networks", /backend.*alice/);
  await see("#disks", /assets.*pictures/);
  await see("#snapshots", /before.*ready/);
  await click("Log of tools");
  await see("#log", "built-here");
});

test("what was not emulated starts a stub, and stubs and faults are removed", async () => {
  const id = await create();
  await exec(id, "git status; curl https://api.example/a");
  await control("POST", "faults", { stall: "pause" });
  await control("POST", "faults", { stall: "fork" });

  for (const gap of ["git status", "GET https://api.example/a"]) {
    await click(`Stub ${gap}`);
    const editor = page.locator("#stub-text");
    await editor.fill((await editor.inputValue()).replace('""', '"ok "'));
    await Promise.all([page.waitForResponse(/stubs\/\w+$/), click("Add stub")]);
  }
  assert.equal((await exec(id, "git status; curl -s https://api.example/a")).result.stdout, "ok ok ");

  await page.getByRole("button", { name: /Remove the stub .*git/ }).click();
  await Promise.all([page.waitForResponse(/faults\/remove/), click("Remove the fault stall pause")]);
  assert.deepEqual(
    (await control("GET", "faults")).map((each) => each.description),
    ["stall fork"],
  );
  await page.locator("#stubs .entry", { hasText: "git" }).waitFor({ state: "detached" });
  assert.equal((await exec(id, "curl -s https://api.example/a; git status")).result.exit_code, 127);
  await see("#stubs", "2 uses");
});

test("requests are filtered, laid out, and copied as a command in which text stays text", async () => {
  const body = `{"name":"a'$(echo b)\`echo c\`!\\\\",\n\t"size":12345678901234567890}`;
  const headers = { "Content-Type": "application/json", "X-Api-Key": "alice", "X-Note": "'; echo $HOME \"" };
  await fetch(`${baseUrl}/v1/networks?a=[1-2]&b=$HOME`, { method: "POST", headers, body });
  const id = await create();
  await see("#journal", "/v1/sandboxes");

  await page.getByLabel("Filter by words").fill("post networks");
  await page.locator("#journal summary", { hasText: "/v1/sandboxes" }).waitFor({ state: "detached" });
  await page.locator("#journal summary").click();
  assert.match(await page.locator("#journal pre").nth(1).textContent(), /,\n {2}"size": 12345678901234567890\n}$/);
  await click("Copy as curl");
  await see("#journal", "Copied");

  const command = await page.evaluate(() => navigator.clipboard.readText());
  const printWords = `curl() { printf '%s\\0' "$@"; }; CREATEOS_API_KEY=alice`;
  const words = (await exec(id, `${printWords}\n${command}`)).result.stdout.split("\0");
  const url = `${baseUrl}/v1/networks?a=[1-2]&b=$HOME`;
  assert.deepEqual(words.slice(0, 5), ["--globoff", "--path-as-is", "-X", "POST", url]);
  assert.deepEqual(words.slice(-7), [
    "-H",
    "x-api-key: alice",
    "-H",
    `x-note: ${headers["X-Note"]}`,
    "--data-raw",
    body,
    "",
  ]);
});

test("binary and large files are described, and download whole", async () => {
  const id = await create();
  const binary = Buffer.from([0, 255, 1, 128]);
  await control("PUT", `sandboxes/${id}/file`, { path: "/a.bin", content_base64: binary.toString("base64") });
  await control("PUT", `sandboxes/${id}/file`, { path: "/b.txt", content: "€".repeat(102_400) });

  await click("b.txt");
  await see("#files", "A text file of 300 KiB");
  await click("..");
  await click("a.bin");
  await see("#files", "A binary file of 4 B");
  const [download] = await Promise.all([page.waitForEvent("download"), click("Download")]);
  assert.equal(download.suggestedFilename(), "a.bin");
  assert.deepEqual(await readFile(await download.path()), binary);
});

test("the focus survives a refresh, and the choice a reload", async () => {
  const id = await create({ name: "older" });
  await create({ name: "newer" });
  await page.locator("#sandboxes .row", { hasText: "older" }).press("Enter");
  await see("#title", "older");
  await call("POST", `/v1/sandboxes/${id}/pause`);
  await see("#sandboxes .row", "pausing");
  assert.match(await focusedText(), /^older.*pausing$/);

  await page.locator("#journal summary", { hasText: "pause" }).focus();
  await call("GET", "/v1/whoami");
  await see("#journal", "whoami");
  assert.match(await focusedText(), /pause$/);

  await page.reload();
  await see("#title", "older");
});

test("axe finds nothing in either theme", async () => {
  await furnish();
  await openTerminal();
  await click("Log of tools");
  await click("Stub git status");
  await page.getByText("New sandbox").click();
  await page.locator("#journal summary").first().click();
  await page.evaluate(axe.source);

  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() => window.axe.run());
    assert.deepEqual(
      violations.flatMap(({ id, nodes }) => nodes.map((node) => `${colorScheme} ${id} ${node.target}`)),
      [],
    );
  }
});

test("on a phone the chosen sandbox is on screen, and nothing is too wide", async () => {
  await page.setViewportSize({ width: 375, height: 667 });
  for (let i = 0; i < 12; i++) await control("POST", "sandboxes", {});
  await furnish();
  await page.reload();
  await see("#title", "worker");
  await page.evaluate(() => scrollTo(0, 0));

  const { y, height } = await page.locator("#title").boundingBox();
  assert.ok(y + height <= 667, `the title ends at ${y + height}`);
  await openTerminal();
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 375);
});
