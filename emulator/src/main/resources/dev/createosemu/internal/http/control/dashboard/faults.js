// The list of faults, and the form that adds one.
/** @import { Fault } from "./types" */
import { act } from "./actions.js";
import { button, onClick, onSubmit } from "./buttons.js";
import { control } from "./control.js";
import { badge, byId, element, showRows } from "./dom.js";
import { counted } from "./format.js";
import { tell } from "./notices.js";

/** @type {Record<string, object>} */
const EFFECTS = {
  "503 service unavailable": { status: 503 },
  "500 internal error": { status: 500 },
  "502 upstream error": { status: 502 },
  "402 insufficient credit": { status: 402 },
  "Rate limit": { rate_limit: true },
  Maintenance: { maintenance: true },
  "Delay of 5 s": { delay: 5 },
  "Reset connection": { reset_connection: true },
  "Work done, reply lost": { lose_reply: true },
  "Work done, then 502": { status: 502, after_work: true },
  "Sandbox vanishes": { vanish: true },
  "A proxy's HTML page": {
    reply: { status: 502, headers: { "Content-Type": "text/html" }, body: "<h1>502 Bad Gateway</h1>" },
  },
  "Stream cut after a frame": { cut_stream_after: 1 },
  "Pause takes 2 min longer": { slow: "pause", by: 120 },
  "Pause stalls": { stall: "pause" },
  "Resume fails": { fail: "resume" },
  "Fork fails": { fail: "fork" },
  "Build fails": { fail: "build" },
};

/** The active faults of requests, and those that the user was last told about. */
let ofRequests = "";
let explained = "";

byId("effect").append(...Object.keys(EFFECTS).map((name) => element("option", {}, name)));
onSubmit("add-fault", (form) => act(() => control("POST", "faults", faultFrom(form))));
onClick("clear-faults", () => act(() => control("DELETE", "faults")));

/** @param {FormData} form */
function faultFrom(form) {
  const request = String(form.get("request")).trim();
  const [, word, rest] = request.match(/^(\w+\b)?\s*(.+)?$/) ?? [];
  const [method, path] = [word?.toUpperCase(), rest].map((part) => (part?.toLowerCase() === "any" ? undefined : part));
  return { ...EFFECTS[String(form.get("effect"))], method, path, times: Number(form.get("times")) || undefined };
}

/** @param {Fault[]} faults */
export function showFaults(faults) {
  showRows("faults", [...faults.entries()], row, "None.");
  ofRequests = faults
    .filter(({ active, description }) => active && !/^(stall|fail|slow) /.test(description))
    .map(({ description }) => description)
    .join("; ");
  if (!ofRequests) explained = "";
}

/** Says why a button's call met no fault, once for each set of them. */
export function explainSparedFaults() {
  if (ofRequests === explained) return;
  explained = ofRequests;
  tell("hint", `This page's buttons bypass faults of requests, which strike only your client's calls: ${ofRequests}.`);
}

/** @param {[number, Fault]} entry */
function row([index, { description, strikes, active }]) {
  const remove = () => act(() => control("POST", "faults/remove-listed", { index, description }));
  return element(
    "div",
    { className: "entry" },
    element(
      "span",
      {},
      element("code", {}, description),
      badge(`${active ? "active" : "spent"} · ${counted(strikes, "strike")}`, active ? "bad" : ""),
    ),
    button(`${index} ${description}`, "Remove", `Remove the fault ${description}`, remove),
  );
}
