// Reads the emulator every second, and wires up the buttons.
/** @import { Fault, Journal, Sandbox, World } from "./types" */
import { control, Refusal, useToken } from "./control.js";
import { showDetail } from "./detail.js";
import { byId, show } from "./dom.js";
import { effectOptions, faultFrom, showFaults } from "./faults.js";
import { MOST_REQUESTS, showJournal } from "./journal.js";
import { MOST_SANDBOXES, showSandboxes } from "./sandboxes.js";

const POLL_MILLIS = 1000;

/** @type {Sandbox | undefined} */
let chosen;
let lastRefresh = Promise.resolve();

/** One at a time, so that an older reading never replaces a newer one. */
function refresh() {
  lastRefresh = lastRefresh.then(() => attempt("offline", readAndShow));
  return lastRefresh;
}

async function readAndShow() {
  /** @type {[World, Sandbox[], Fault[], Journal]} */
  const [world, sandboxes, faults, journal] = await Promise.all([
    control("GET", "world"),
    control("GET", `sandboxes?limit=${MOST_SANDBOXES}`),
    control("GET", "faults"),
    control("GET", `journal?limit=${MOST_REQUESTS}`),
  ]);
  const summary = `revision ${world.revision} · ${world.clock.mode} clock · seed ${world.seed}`;
  show("world", summary, () => [summary]);
  show("now", world.clock.now, () => [`${world.clock.now.slice(0, 19).replace("T", " ")} UTC`]);
  showFaults(faults);
  showJournal(journal);
  chosen = showSandboxes(sandboxes, refresh);
  await showDetail(chosen, refresh);
}

/** @param {string} noticeId @param {() => Promise<unknown>} action */
async function attempt(noticeId, action) {
  const notice = byId(noticeId);
  try {
    await action();
    notice.hidden = true;
    byId("unlock").hidden = true;
  } catch (error) {
    notice.textContent = error instanceof Refusal ? error.message : `The emulator does not answer (${error}).`;
    notice.hidden = false;
    byId("unlock").hidden = !(error instanceof Refusal && error.status === 401);
  }
}

/** @param {string} method @param {string} path @param {object} [body] */
async function act(method, path, body) {
  await attempt("refusal", () => control(method, path, body));
  await refresh();
}

/** @param {string} id @param {(form: FormData) => void} handle */
function onSubmit(id, handle) {
  byId(id).onsubmit = (event) => {
    event.preventDefault();
    handle(new FormData(/** @type {HTMLFormElement} */ (event.target)));
  };
}

async function poll() {
  if (!document.hidden) await refresh();
  setTimeout(poll, POLL_MILLIS);
}

for (const button of document.querySelectorAll("[data-seconds]")) {
  button.addEventListener("click", () =>
    act("POST", "clock/advance", { seconds: Number(button.getAttribute("data-seconds")) }),
  );
}
byId("reset").onclick = () => confirm("Remove every sandbox, stub and fault?") && act("POST", "reset");
byId("exhaust").onclick = () =>
  act("POST", `sandboxes/${chosen?.id}/traffic`, { egress_bytes: Number.MAX_SAFE_INTEGER });
byId("clear-faults").onclick = () => act("DELETE", "faults");
byId("show-ended").onchange = refresh;
document.querySelector("[name=effect]")?.append(...effectOptions());
onSubmit("add-fault", (form) => act("POST", "faults", faultFrom(form)));
onSubmit("unlock", (form) => {
  useToken(String(form.get("token")));
  refresh();
});
poll();
