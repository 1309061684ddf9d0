// The newest requests, filtered, each of which opens to show its headers and bodies.
/** @import { Body, Journal, Request, Sandbox } from "./types" */
import { refresh } from "./actions.js";
import { badge, button, element, field, keyed, remark, showRows } from "./dom.js";
import { laidOut } from "./json.js";
import { asCurl } from "./shell.js";

export const MOST_REQUESTS = 100;

/** @typedef {Request & { account: string }} Row */

/** @type {Record<string, (request: Request, chosen: Sandbox | undefined) => boolean>} */
const OUTCOMES = {
  all: () => true,
  failed: ({ status }) => status === 0 || status >= 400,
  fault: ({ fault }) => fault !== "",
  // A public URL has the id without its prefix, and a create has it only in the reply.
  chosen: ({ path, method, reply }, chosen) =>
    !!chosen && (path + (method === "POST" ? reply.text : "")).toLowerCase().includes(chosen.id.slice(3).toLowerCase()),
};

/** @type {Set<string>} */
const opened = new Set();

field("filter").oninput = refresh;
field("filter-outcome").onchange = refresh;

/** @param {Journal} journal @param {Map<string, string>} accountNames @param {Sandbox | undefined} chosen */
export function showJournal({ requests }, accountNames, chosen) {
  const words = field("filter").value.toLowerCase().split(/\s+/);
  const hasOutcome = OUTCOMES[field("filter-outcome").value];
  const rows = requests
    .map((request) => ({ ...request, account: accountNames.get(request.user_id) ?? "" }))
    .filter((each) => hasOutcome(each, chosen) && hasWords(each, words));
  showRows(
    "journal",
    rows.reverse(),
    row,
    requests.length ? `None of the newest ${requests.length} matches.` : "None yet.",
  );
}

/** @param {Row} request @param {string[]} words */
function hasWords({ status, method, path, query, account, body }, words) {
  const text = `${status} ${method} ${path}?${query} ${account} ${body.text}`.toLowerCase();
  return words.every((word) => text.includes(word));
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
  const { command, advice } = asCurl(request, location.origin);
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
