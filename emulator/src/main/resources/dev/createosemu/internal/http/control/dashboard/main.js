// Reads the emulator every second, and wires up the header.
/** @import { Account, Fault, Gap, Save, Stub, World } from "./types" */
import { act, onRefresh, refresh } from "./actions.js";
import { onClick, onSubmit } from "./buttons.js";
import { control, useToken } from "./control.js";
import { showCreate } from "./create.js";
import { showDetail } from "./detail.js";
import { show } from "./dom.js";
import { showFaults } from "./faults.js";
import { showFiles } from "./files.js";
import { showIngress } from "./ingress.js";
import { showJournal } from "./journal.js";
import { showLifecycle } from "./lifecycle.js";
import { withdraw } from "./notices.js";
import { showResources } from "./resources.js";
import { showSandboxes } from "./sandboxes.js";
import { showSaves } from "./saves.js";
import { showStubs } from "./stubs.js";
import { showTerminal } from "./terminal.js";
import { showUnemulated } from "./unemulated.js";

const POLL_MILLIS = 1000;

async function readAndShow() {
  /** @type {[World, Account[], Fault[], Stub[], Gap[], Save[]]} */
  const [world, accounts, faults, stubs, unemulated, saves] = await Promise.all([
    control("GET", "world"),
    control("GET", "accounts"),
    control("GET", "faults"),
    control("GET", "stubs"),
    control("GET", "unemulated/details"),
    control("GET", "saves"),
  ]);
  const summary = `revision ${world.revision} · ${world.clock.mode} clock · seed ${world.seed}`;
  show("world", summary, () => [summary]);
  show("now", world.clock.now, () => [`${world.clock.now.slice(0, 19).replace("T", " ")} UTC`]);
  const names = new Map(accounts.map((account) => [account.user_id, account.name]));
  const chosen = await showSandboxes(names);
  showFaults(faults);
  showStubs(stubs);
  showUnemulated(unemulated);
  showSaves(saves);
  showTerminal(chosen);
  if (chosen) showLifecycle(chosen);
  await Promise.all([
    showDetail(chosen),
    chosen && showIngress(chosen),
    chosen && showFiles(chosen),
    showJournal(names, chosen),
    showCreate(accounts),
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
  withdraw("offline");
  return refresh();
});
onRefresh(readAndShow);
poll();
