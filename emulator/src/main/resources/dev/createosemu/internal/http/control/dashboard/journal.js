// The newest requests, filtered, each of which opens to show its headers and bodies.
/** @import { Body, Journal, Request, Sandbox } from "./types" */
import { refresh } from "./actions.js";
import { button } from "./buttons.js";
import { control } from "./control.js";
import { badge, element, field, keyed, remark, show, showRows } from "./dom.js";
import { counted } from "./format.js";
import { laidOut } from "./json.js";
import { asCurl } from "./shell.js";

const MOST_REQUESTS = 100;

/** @typedef {Request & { account: string }} Row */

/** @type {Set<string>} */
const opened = new Set();

field("filter").oninput = refresh;
field("filter-outcome").onchange = refresh;

/** @param {Map<string, string>} accountNames @param {Sandbox | undefined} chosen */
export async function showJournal(accountNames, chosen) {
  const words = field("filter").value.trim();
  const outcome = field("filter-outcome").value;
  if (outcome === "chosen" && !chosen) return showRows("journal", [], row, "No sandbox is chosen.");

  const search = new URLSearchParams({ limit: String(MOST_REQUESTS), words });
  if (chosen && outcome === "chosen") search.set("sandbox", chosen.id);
  else search.set("outcome", outcome);
  /** @type {Journal} */
  const { requests, dropped } = await control("GET", `journal?${search}`);
  const rows = requests.map((request) => ({ ...request, account: accountNames.get(request.user_id) ?? "" }));
  showRows("journal", rows.reverse(), row, words || outcome !== "all" ? "None matches." : "None yet.");
  const note = noteOn(rows.length, dropped);
  show("unlisted-requests", note, () => [note]);
}

/** @param {number} listed @param {number} dropped */
function noteOn(listed, dropped) {
  if (listed === MOST_REQUESTS) return `Only the newest ${MOST_REQUESTS} are shown. A filter searches all.`;
  return dropped ? `The journal has dropped ${counted(dropped, "older request")}.` : "";
}

/** @param {Row} request */
function row(request) {
  const key = `${request.number} ${request.at}`;
  const headers = Object.entries(request.headers).map((pair) => pair.join(": "));
  const copied = element("div", { role: "status" });
  const summary = element(
    "summary",
    { className: "request" },
    element("time", { className: "quiet" }, request.at.slice(11, 19)),
    outcome(request.status),
    `${request.method} ${request.path}${request.query && "?"}${request.query}`,
    request.fault && badge("fault", "bad"),
  );
  const details = element(
    "details",
    { open: opened.has(key), ontoggle: () => (details.open ? opened.add(key) : opened.delete(key)) },
    keyed(key, summary),
    button(`curl ${key}`, "Copy as curl", "Copy as curl", () => copy(request, copied)),
    copied,
    request.account && remark(`Account: ${request.account}`),
    request.fault && remark(`Fault: ${request.fault}`),
    element("pre", {}, headers.sort().join("\n")),
    ...part("Sent", request.body),
    ...part("Reply", request.reply),
  );
  return details;
}

/** @param {Request} request @param {HTMLElement} status */
async function copy(request, status) {
  const { command, advice } = asCurl(request, new URL("..", location.href).href.slice(0, -1));
  try {
    await navigator.clipboard.writeText(command);
    status.replaceChildren(remark(`Copied. ${advice}`));
  } catch {
    // Beyond loopback, a page on plain HTTP has no clipboard.
    status.replaceChildren(remark(`Copy it from here. ${advice}`), element("pre", {}, command));
  }
}

/** @param {number} status */
function outcome(status) {
  return status ? badge(String(status), status < 400 ? "good" : "bad") : badge("no reply", "busy");
}

/** @param {string} title @param {Body} body */
function part(title, { text, truncated }) {
  return text ? [element("h3", {}, title), element("pre", {}, truncated ? `${text}…` : laidOut(text))] : [];
}
