// Takes the README's picture: node screenshot.js FILE [dark], with EMULATOR_URL set.
import { baseUrl, call, control } from "../emulator.js";
import { launchBrowser } from "./browser.js";

const [path, colorScheme = "light"] = process.argv.slice(2);
const peak = {
  cpu_cores: 1.6,
  memory_bytes: "900MiB",
  egress_bytes_per_second: "2MiB",
  ingress_bytes_per_second: "700KiB",
};
const base = { cpu_cores: 0.2, memory_bytes: "400MiB", ingress_bytes_per_second: "90KiB" };

await control("POST", "reset", {
  seed: 42,
  clock: { mode: "manual", start: "2026-06-28T12:00:00Z" },
  stubs: { commands: [{ program: "npm", steps: [{ stdout: "added 212 packages\n" }] }] },
  sandboxes: [
    { name: "nightly-report", status: "error", account: "team" },
    { name: "browser-agent", rootfs: "desktop:1", shape: "s-4vcpu-4gb", account: "team" },
    { name: "docs-preview", status: "paused", account: "alice" },
  ],
  faults: [{ status: 503, method: "POST", path: "/v1/sandboxes", times: 1 }, { stall: "pause" }],
});
const request = { shape: "s-2vcpu-2gb", name: "ci-runner", labels: { branch: "main" } };
const create = () => call("POST", "/v1/sandboxes", request);
const { id } = await create().catch(create);
await control("PUT", `sandboxes/${id}/load`, { bursts: { base, peak, every: "8m", lasting: "3m" } });
for (const script of ["mkdir -p /app && tar czf /app/etc.tgz /etc", "npm install | tee /app/log", "git status"]) {
  await call("POST", `/v1/sandboxes/${id}/exec`, { cmd: "bash", args: ["-c", script] });
  await control("POST", "clock/advance", { seconds: 680 });
}

const browser = await launchBrowser();
const page = await browser.newPage({ viewport: { width: 1360, height: 1000 }, colorScheme });
await page.goto(`${baseUrl}/_emulator/`);
await page.getByRole("button", { name: "app/" }).waitFor();
await page.getByRole("button", { name: "Open terminal" }).click();
await page.locator("#terminal .xterm-rows", { hasText: "#" }).waitFor();
await page.keyboard.type("ls -l /app; cat /app/log\n");
await page.locator("#terminal .xterm-rows", { hasText: "212 packages" }).waitFor();
await page.screenshot({ path });
await browser.close();
