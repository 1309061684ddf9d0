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

/** The second click comes only when the first has been dealt with, as it does from a slow hand. */
async function doubleClick(name) {
  const target = page.getByRole("button", { name, exact: true });
  const pressed = await target.elementHandle();
  await target.click();
  await page.waitForResponse(/_emulator\/world$/);
  await page.waitForResponse(/_emulator\/world$/);
  await pressed.hover({ force: true });
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
}

/** Keeps the page's requests from the emulator, until the function that it returns is called. */
async function holdBack(url) {
  const gate = new AbortController();
  const opened = once(gate.signal, "abort");
  await page.route(url, (route) => opened.then(() => route.continue()));
  return () => gate.abort();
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

test("a named world has a dashboard of its own, whose commands lead back to it", async () => {
  const { name, base_url } = await control("POST", "worlds");
  const { id } = await call("POST", `/_worlds/${name}/v1/sandboxes`, { shape: "s-1vcpu-1gb", name: "elsewhere" });
  await page.goto(`${base_url}/_emulator#${id}`);
  await see("body", "elsewhere");

  await page.locator("#journal summary").click();
  await click("Copy as curl");
  await see("#journal", "Copied");
  assert.ok((await page.evaluate(() => navigator.clipboard.readText())).includes(` ${base_url}/v1/sandboxes `));
  await page.goto("about:blank");
  await control("DELETE", `worlds/${name}`);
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

test("a terminal that is closed during a pause leaves no shell and no server", async () => {
  const id = await create();
  await openTerminal();
  await enter("python3 -m http.server 8000");
  await see("#terminal .xterm-rows", "Serving");
  await call("POST", `/v1/sandboxes/${id}/pause`);
  await control("POST", "clock/advance", { seconds: 10 });

  await Promise.all([page.waitForResponse(/method=DELETE/), click("Close terminal")]);
  await call("POST", `/v1/sandboxes/${id}/resume`);
  await control("POST", "clock/advance", { seconds: 10 });

  assert.equal((await exec(id, "pgrep -c python3; ss -ltn | grep -c :8000")).result.stdout, "0\n0\n");
  assert.equal((await call("GET", `/v1/sandboxes/${id}/processes`)).processes[0].tree_exited, true);
});

test("a terminal that cannot be closed says so", async () => {
  await create();
  await openTerminal();
  await page.route(/method=DELETE/, (route) => route.fulfill({ status: 503, json: { message: "host unavailable" } }));

  await click("Close terminal");

  await see("#refusal", "host unavailable");
});

test("the terminal edits a line, recalls it, and clears", async () => {
  const id = await create();
  await openTerminal();
  await page.keyboard.type("echo ac");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.type("b");
  await page.keyboard.press("End");
  await enter(" >>/tmp/f");
  await page.keyboard.press("ArrowUp");
  await enter("; clear; echo $((6*7))");

  await see("#terminal .xterm-rows", /^42/);
  assert.equal((await exec(id, "cat /tmp/f")).result.stdout, "abc\nabc\n");
});

test("keys that are typed before the shell has started reach it", async () => {
  await create();
  const release = await holdBack(/processes$/);

  await click("Open terminal");
  await page.keyboard.type("echo early $((6*7))\n");
  release();

  await see("#terminal .xterm-rows", "early 42");
});

test("Tab passes an open terminal, unless it is within a line", async () => {
  await create();
  await openTerminal();
  await page.keyboard.type("ec");
  await page.keyboard.press("Tab");
  assert.equal(await page.locator("#terminal textarea:focus").count(), 1);

  await page.getByLabel("Port").focus();
  await page.keyboard.press("Tab");
  assert.equal(await page.locator("#terminal textarea:focus").count(), 1);
  await page.keyboard.press("Tab");
  assert.equal(await page.locator("#commands:focus").count(), 1);

  await enter("ho");
  await page.keyboard.press("Tab");
  assert.equal(await page.locator("#commands:focus").count(), 1);
});

test("eight tabs have a terminal each", async () => {
  await create();
  const context = await browser.newContext();
  const first = page;
  try {
    for (let i = 0; i < 8; i++) {
      page = await context.newPage();
      await page.goto(first.url());
      await openTerminal();
    }
    await enter("echo $((6*7))");
    await see("#terminal .xterm-rows", "42");
  } finally {
    page = first;
    await context.close();
  }
});

test("the page says when the emulator is silent, and goes on when it answers", async () => {
  const release = await holdBack(/world$/);
  await see("#offline", "does not answer");

  await create({ name: "later" });
  release();

  await see("#title", "later");
  await page.locator("#offline").waitFor({ state: "hidden" });
});

test("a double click acts once, however soon the emulator answers", async () => {
  await page.getByText("New sandbox").click();
  await doubleClick("Create");
  await doubleClick("Open terminal");
  await see("#terminal .xterm-rows", "#");
  await click("Pause");
  await see("#title", "pausing");
  await click("+10 s");
  await doubleClick("Fork");
  await doubleClick("Add fault");
  await page.getByText("New stub").click();
  await doubleClick("Add stub");

  assert.equal((await control("GET", "sandboxes")).length, 2);
  assert.equal((await control("GET", "faults")).length, 1);
  assert.equal((await control("GET", "stubs")).length, 1);
});

test("a form that is submitted again before its answer acts once", async () => {
  const release = await holdBack((url) => url.pathname.endsWith("/faults"));
  await page.getByLabel("Times").press("Enter");
  await page.getByLabel("Times").press("Enter");
  release();

  await page.getByRole("button", { name: "Add fault" }).click({ trial: true });
  assert.equal((await control("GET", "faults")).length, 1);
});

test("a draft stubs one call, a complaint has none, and a stubbed command is marked", async () => {
  const id = await create();
  await exec(id, "bash -c history; ls --hyperlink; python3 -c 'print(1, 2)'");
  await see("#unemulated", "--hyperlink");
  await see("#unemulated", "print(1, 2)");
  assert.equal(await page.locator("#unemulated button").count(), 1);

  await click("Stub python3 -c print(1, 2)");
  await click("Add stub");
  await see("#stubs", "python3");

  assert.equal((await exec(id, "python3 -c 'print(1, 2)'")).result.exit_code, 0);
  assert.equal((await exec(id, "python3 -c 'print(3)'")).result.exit_code, 127);
  await see("#commands .command", /stubbed.*python3/);
});

test("a file of 40 MiB downloads", async () => {
  await exec(await create(), "truncate -s 40M /large; echo end >> /large");

  await click("large");
  const [download] = await Promise.all([page.waitForEvent("download"), click("Download")]);

  const content = await readFile(await download.path());
  assert.equal(content.length, 40 * 2 ** 20 + 4);
  assert.equal(content.subarray(-4).toString(), "end\n");
});

test("a sandbox is listed however many have ended since", async () => {
  await create({ name: "kept" });
  for (let i = 0; i < 1000; i++) await control("POST", "sandboxes", { status: "destroyed" });

  await page.goto(`${baseUrl}/_emulator/`);

  await see("#sandboxes .row", /kept.*running/);
  await page.getByLabel("show ended").check();
  await see("#unlisted", "Only the newest 1000 ended");
  await see("#sandboxes .row", /kept.*running/);
});

test("a filter searches the whole journal", async () => {
  await control("POST", "faults", { status: 503, times: 1 });
  await assert.rejects(call("GET", "/v1/shapes"));
  await create();
  for (let i = 0; i < 101; i++) await call("GET", "/v1/whoami");
  await see("#unlisted-requests", "Only the newest 100");

  await page.getByLabel("Filter by outcome").selectOption("Failed");
  await see("#journal summary", /503.*shapes/);
  await page.getByLabel("Filter by outcome").selectOption("Of the chosen sandbox");
  await see("#journal summary", "POST /v1/sandboxes");
});

test("the page says why a fault did not strike its own create", async () => {
  await page.getByLabel("Request", { exact: true }).fill("POST /v1/sandboxes");
  await click("Add fault");
  await see("#faults", "0 strikes");
  await page.getByText("New sandbox").click();

  await click("Create");

  await see("#hint", /bypass faults of requests.*503/);
});

test("a fault's request may be any", async () => {
  for (const request of ["any", "ANY /v1/whoami", "get any"]) {
    await page.getByLabel("Request", { exact: true }).fill(request);
    await Promise.all([page.waitForResponse((reply) => reply.request().method() === "POST"), click("Add fault")]);
  }

  assert.deepEqual(
    (await control("GET", "faults")).map((each) => each.description),
    ["status 503, times 1", "status 503, path /v1/whoami, times 1", "status 503, method GET, times 1"],
  );
});

test("the public URL leads to the port that listens, until the sandbox is destroyed", async () => {
  const id = await create();
  await page.getByLabel("Public URL").click();
  await see("#public-url", "Nothing listens yet");

  await exec(id, "python3 -m http.server 8000 -d /etc >/dev/null 2>&1 &");
  assert.ok((await fetch(`${await page.locator("#public-url a").getAttribute("href")}hostname`)).ok);
  await page.getByLabel("Port").fill("8080");
  await see("#public-url", "Nothing listens on port 8080");

  await call("DELETE", `/v1/sandboxes/${id}`);
  await control("POST", "clock/advance", { seconds: 10 });
  await see("#title", "destroyed");
  await page.getByLabel("Public URL").waitFor({ state: "hidden" });
  assert.equal(await page.locator("#public-url a").count(), 0);
});

test("a wrong token is said to be wrong, and can be tried again", async () => {
  await page.route(/_emulator\/world$/, (route) =>
    route.request().headers()["x-emulator-token"] === "right"
      ? route.continue()
      : route.fulfill({ status: 401, json: { status: "fail", data: "no" } }),
  );
  await see("#offline", "needs its control token");

  for (const token of ["“right”", "wrong"]) {
    await page.getByLabel("Control token").fill(token);
    await click("Unlock");
    await see("#offline", "Wrong token");
  }
  await page.getByLabel("Control token").fill("right");
  await click("Unlock");

  await page.locator("#unlock").waitFor({ state: "hidden" });
});

test("a refusal is dismissed by its button or by Escape", async () => {
  await page.getByLabel("Request", { exact: true }).fill("GET /nowhere");

  for (const dismiss of [() => click("Dismiss"), () => page.keyboard.press("Escape")]) {
    await click("Add fault");
    await page.locator("#refusal").waitFor();
    await dismiss();
    await page.locator("#refusal").waitFor({ state: "hidden" });
  }
});

test("an unknown id in the address is said, and no other sandbox is chosen", async () => {
  await create({ name: "other" });

  await page.goto(`${baseUrl}/_emulator/#sb_missing`);

  await see("#unknown", "No sandbox has the id sb_missing");
  await page.locator("#detail").waitFor({ state: "hidden" });
  await page.locator("#sandboxes .row").click();
  await see("#title", "other");
  assert.ok(await page.locator("#unknown").isHidden());
});

test("a template that becomes ready is offered in the open form", async () => {
  await call("POST", "/v1/templates", { name: "tools", dockerfile: "FROM nodeops/sandbox:debian" }, "emulator-key");
  await page.getByText("New sandbox").click();
  await page.getByLabel("Shape").selectOption("s-1vcpu-1gb");

  await control("POST", "clock/advance", { seconds: 60 });

  await page.getByLabel("Image").selectOption({ label: "tools" });
  assert.equal(await page.getByLabel("Shape").inputValue(), "s-1vcpu-1gb");
});

test("a world is saved, restored and deleted", async () => {
  page.on("dialog", (dialog) => dialog.accept());
  await create({ name: "kept" });
  await page.getByLabel("Save as").fill("before");
  await click("Save the world");
  await see("#saves", "1 live");
  await control("POST", "reset");
  await page.locator("#sandboxes .row").waitFor({ state: "detached" });

  await click("Restore the save before");

  await see("#sandboxes", "kept");
  await click("Delete the save before");
  await see("#saves", "None.");
});

test("resources beyond the service's largest page are listed", async () => {
  for (let i = 0; i < 501; i++) await call("POST", "/v1/networks", { name: `net-${i}` });

  await page.locator("#networks .entry").nth(500).waitFor();
});
