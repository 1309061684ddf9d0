// The chosen sandbox: its facts, charts and commands.
/** @import { Command, Sample, Sandbox } from "./types" */
import { showCharts } from "./charts.js";
import { control } from "./control.js";
import { badge, byId, element, remark, show } from "./dom.js";
import { bytes, statusBadge } from "./format.js";
import { quoted } from "./shell.js";

const MOST_COMMANDS = 200;

/** @param {Sandbox | undefined} sandbox */
export async function showDetail(sandbox) {
  byId("detail").hidden = !sandbox;
  if (!sandbox) return;

  show("title", [sandbox.name, sandbox.status], () => [sandbox.name, statusBadge(sandbox.status)]);
  const facts = factsOf(sandbox);
  show("facts", facts, () =>
    facts.map(([name, value]) => element("div", {}, element("dt", {}, name), element("dd", {}, value))),
  );

  /** @type {[Sample[], Command[]]} */
  const [samples, commands] = await Promise.all([
    control("GET", `sandboxes/${sandbox.id}/samples`),
    control("GET", `sandboxes/${sandbox.id}/commands?limit=${MOST_COMMANDS}`),
  ]);
  showCharts(samples);
  show("commands", commands, () => [
    ...commands.toReversed().map(commandRow),
    commands.length ? "" : remark("None yet."),
    commands.length === MOST_COMMANDS ? remark(`Only the newest ${MOST_COMMANDS} are shown.`) : "",
  ]);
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
    "div",
    { className: "command" },
    outcome(command),
    command.answer === "stub" ? badge("stubbed", "busy") : "",
    element("code", {}, [command.program, ...command.args].map(quoted).join(" ")),
  );
}

/** @param {Command} command */
function outcome({ answer, exit_code }) {
  if (answer.startsWith("not_")) return badge(answer.replace("_", " "), "bad");
  if (exit_code === null) return badge("running", "busy");
  return badge(`exit ${exit_code}`, exit_code ? "bad" : "good");
}
