// The chosen sandbox: its facts, charts, commands and files.
/** @import { Command, Sample, Sandbox } from "./types" */
import { showCharts } from "./charts.js";
import { control } from "./control.js";
import { badge, byId, element, remark, show } from "./dom.js";
import { showFiles } from "./files.js";
import { bytes, statusBadge } from "./format.js";

const MOST_COMMANDS = 200;

/** @param {Sandbox | undefined} sandbox @param {() => void} onChoice */
export async function showDetail(sandbox, onChoice) {
  byId("detail").hidden = !sandbox;
  if (!sandbox) return;

  show("title", [sandbox.name, sandbox.status], () => [sandbox.name, statusBadge(sandbox.status)]);
  const facts = factsOf(sandbox);
  show("facts", facts, () =>
    facts.map(([name, value]) => element("div", {}, element("dt", {}, name), element("dd", {}, value))),
  );
  byId("exhaust").toggleAttribute("disabled", sandbox.status !== "running");

  /** @type {[Sample[], Command[]]} */
  const [samples, commands] = await Promise.all([
    control("GET", `sandboxes/${sandbox.id}/samples`),
    control("GET", `sandboxes/${sandbox.id}/commands?limit=${MOST_COMMANDS}`),
  ]);
  showCharts(samples);
  show("commands", commands, () => (commands.length ? commands.toReversed().map(commandRow) : [remark("None yet.")]));
  await showFiles(sandbox, onChoice);
}

/** @param {Sandbox} sandbox @returns {[string, string][]} */
function factsOf({ id, shape, rootfs, labels, bandwidth }) {
  const capped = bandwidth.egress_bytes >= bandwidth.quota_bytes ? ", capped" : "";
  const pairs = Object.entries(labels).map((pair) => pair.join("="));
  return [
    ["Id", id],
    ["Machine", `${shape}, ${rootfs}`],
    ["Quota used", `${bytes(bandwidth.egress_bytes)} of ${bytes(bandwidth.quota_bytes)}${capped}`],
    ["Labels", pairs.join(", ") || "none"],
  ];
}

/** @param {Command} command */
function commandRow(command) {
  return element(
    "li",
    {},
    outcome(command),
    element("code", {}, [command.program, ...command.args].map(quoted).join(" ")),
  );
}

/** @param {string} word */
function quoted(word) {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** @param {Command} command */
function outcome({ answer, exit_code }) {
  if (answer.startsWith("not_")) return badge(answer.replace("_", " "), "bad");
  if (exit_code === null) return badge("running", "busy");
  return badge(`exit ${exit_code}`, exit_code ? "bad" : "good");
}
