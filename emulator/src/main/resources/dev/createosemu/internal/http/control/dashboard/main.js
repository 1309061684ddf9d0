// Reads the emulator every second, and wires up the header.
/** @import { Account, Fault, Journal, Sandbox, Stub, World } from "./types" */
import { act, onRefresh, refresh } from "./actions.js";
import { control, useToken } from "./control.js";
import { offerAccounts } from "./create.js";
import { showDetail } from "./detail.js";
import { onClick, onSubmit, show } from "./dom.js";
import { showFaults } from "./faults.js";
import { showFiles } from "./files.js";
import { showIngress } from "./ingress.js";
import { MOST_REQUESTS, showJournal } from "./journal.js";
import { showLifecycle } from "./lifecycle.js";
import { showResources } from "./resources.js";
import { MOST_SANDBOXES, showSandboxes } from "./sandboxes.js";
import { showStubs } from "./stubs.js";
import { showTerminal } from "./terminal.js";
import { showUnemulated } from "./unemulated.js";

const POLL_MILLIS = 1000;

async function readAndShow() {
  /** @type {[World, Sandbox[], Account[], Fault[], Stub[], string[], Journal]} */
  const [world, sandboxes, accounts, faults, stubs, unemulated, journal] = await Promise.all([
    control("GET", "world"),
    control("GET", `sandboxes?limit=${MOST_SANDBOXES}`),
    control("GET", "accounts"),
    control("GET", "faults"),
    control("GET", "stubs"),
    control("GET", "unemulated"),
    control("GET", `journal?limit=${MOST_REQUESTS}`),
  ]);
  const summary = `revision ${world.revision} · ${world.clock.mode} clock · seed ${world.seed}`;
  show("world", summary, () => [summary]);
  show("now", world.clock.now, () => [`${world.clock.now.slice(0, 19).replace("T", " ")} UTC`]);
  const names = new Map(accounts.map((account) => [account.user_id, account.name]));
  const chosen = showSandboxes(sandboxes, names);
  offerAccounts(accounts);
  showFaults(faults);
  showStubs(stubs);
  showUnemulated(unemulated);
  showJournal(journal, names, chosen);
  showTerminal(chosen);
  if (chosen) showLifecycle(chosen);
  await Promise.all([
    showDetail(chosen),
    chosen && showIngress(chosen),
    chosen && showFiles(chosen),
    showResources(accounts),
  ]);
}

async function poll() {
  if (!document.hidden) await refresh();
  setTimeout(poll, POLL_MILLIS);
}

for (const button of document.querySelectorAll("[data-seconds]")) {
  const seconds = Number(button.getAttribute("data-seconds"));
  button.addEventListener("click", () => act(() => control("POST", "clock/advance", { seconds })));
}
onClick("reset", () => confirm("Remove every sandbox, stub and fault?") && act(() => control("POST", "reset")));
onSubmit("unlock", (form) => {
  useToken(String(form.get("token")));
  refresh();
});
onRefresh(readAndShow);
poll();
