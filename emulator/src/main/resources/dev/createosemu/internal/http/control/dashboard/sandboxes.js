// The list of sandboxes, by account.
/** @import { Sandbox } from "./types" */
import { byId, element, remark, show } from "./dom.js";
import { isEnded, statusBadge } from "./format.js";

export const MOST_SANDBOXES = 1000;

let chosenId = "";

/**
 * Returns the sandbox that is chosen: by a click, or else the newest.
 * @param {Sandbox[]} oldestFirst
 * @param {() => void} onChoice
 */
export function showSandboxes(oldestFirst, onChoice) {
  const withEnded = /** @type {HTMLInputElement} */ (byId("show-ended")).checked;
  const listed = oldestFirst.filter((each) => withEnded || !isEnded(each.status) || each.id === chosenId).reverse();
  const chosen = listed.find((each) => each.id === chosenId) ?? listed[0];
  const hidden = oldestFirst.length - listed.length;
  chosenId = chosen?.id ?? "";

  show("sandboxes", [chosenId, hidden, listed.map((each) => [each.id, each.status])], () => [
    ...[...Map.groupBy(listed, (each) => each.user_id)].flatMap(([account, owned]) => [
      element("h3", {}, account),
      ...owned.map((each) => row(each, onChoice)),
    ]),
    listed.length ? "" : remark("None is alive. Those that a client creates appear here."),
    hidden ? remark(`${hidden} ended`) : "",
    oldestFirst.length === MOST_SANDBOXES ? remark(`Only the newest ${MOST_SANDBOXES} are covered.`) : "",
  ]);
  return chosen;
}

/** @param {Sandbox} sandbox @param {() => void} onChoice */
function row(sandbox, onChoice) {
  const onclick = () => {
    chosenId = sandbox.id;
    onChoice();
  };
  return element(
    "button",
    { className: "row", ariaCurrent: String(sandbox.id === chosenId), onclick },
    element("span", {}, sandbox.name, element("small", {}, `${sandbox.shape} · ${sandbox.rootfs}`)),
    statusBadge(sandbox.status),
  );
}
