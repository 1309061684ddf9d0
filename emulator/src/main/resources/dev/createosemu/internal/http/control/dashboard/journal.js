// The newest requests, each of which opens to show its headers and bodies.
/** @import { Body, Journal, Request } from "./types" */
import { badge, element, remark, show } from "./dom.js";

export const MOST_REQUESTS = 100;

/** @type {Set<string>} */
const opened = new Set();

/** @param {Journal} journal */
export function showJournal({ requests }) {
  show("journal", requests, () => (requests.length ? requests.toReversed().map(row) : [remark("None yet.")]));
}

/** @param {Request} request */
function row(request) {
  const key = `${request.number} ${request.at}`;
  const headers = Object.entries(request.headers).map((pair) => pair.join(": "));
  const details = element(
    "details",
    { open: opened.has(key), ontoggle: () => (details.open ? opened.add(key) : opened.delete(key)) },
    element(
      "summary",
      {},
      element("time", { className: "quiet" }, request.at.slice(11, 19)),
      outcome(request.status),
      `${request.method} ${request.path}${request.query && "?"}${request.query}`,
      request.fault && badge("fault", "bad"),
    ),
    request.fault && remark(`Fault: ${request.fault}`),
    element("pre", {}, headers.join("\n")),
    ...part("Sent", request.body),
    ...part("Reply", request.reply),
  );
  return details;
}

/** @param {number} status */
function outcome(status) {
  return status ? badge(String(status), status < 400 ? "good" : "bad") : badge("no reply", "busy");
}

/** @param {string} title @param {Body} body */
function part(title, { text, truncated }) {
  return text ? [element("h3", {}, title), element("pre", {}, text + (truncated ? "…" : ""))] : [];
}
