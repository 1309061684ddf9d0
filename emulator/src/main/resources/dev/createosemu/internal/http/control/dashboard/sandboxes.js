// The list of sandboxes, by account. The chosen one is in the address, so that it survives a reload.
/** @import { Sandbox } from "./types" */
import { refresh } from "./actions.js";
import { byId, element, field, keyed, show, showRows } from "./dom.js";
import { isEnded, statusBadge } from "./format.js";

export const MOST_SANDBOXES = 1000;

/** @typedef {{ id: string, name: string, machine: string, status: string, isChosen: boolean }} Row */

let scrolledTo = "";

byId("show-ended").onchange = refresh;
addEventListener("hashchange", refresh);

/** A reading that began before the sandbox was made would undo the choice, so this waits for it. @param {string} id */
export async function chooseNew(id) {
  await refresh();
  choose(id);
}

/** @param {string} id */
function choose(id) {
  history.replaceState(null, "", `#${id}`);
}

/**
 * Returns the sandbox that is chosen: by a click, or else the newest.
 * @param {Sandbox[]} oldestFirst
 * @param {Map<string, string>} accountNames
 * @returns {Sandbox | undefined}
 */
export function showSandboxes(oldestFirst, accountNames) {
  const wanted = location.hash.slice(1);
  const withEnded = field("show-ended").checked;
  const listed = oldestFirst.filter((each) => withEnded || !isEnded(each.status) || each.id === wanted).reverse();
  const chosen = listed.find((each) => each.id === wanted) ?? listed[0];
  if (chosen && chosen.id !== wanted) choose(chosen.id);

  const items = [...Map.groupBy(listed, (each) => each.user_id)].flatMap(([userId, owned]) => [
    { userId, account: accountNames.get(userId) ?? userId },
    ...owned.map(({ id, name, shape, rootfs, status }) => ({
      id,
      name,
      machine: `${shape} · ${rootfs}`,
      status,
      isChosen: id === chosen?.id,
    })),
  ]);
  showRows(
    "sandboxes",
    items,
    (item) => ("account" in item ? element("h3", { title: item.userId }, item.account) : row(item)),
    "None is alive. Those that a client creates appear here.",
  );
  const hidden = oldestFirst.length - listed.length;
  const notes = [
    hidden ? `${hidden} ended. ` : "",
    oldestFirst.length === MOST_SANDBOXES ? `Only the newest ${MOST_SANDBOXES} are covered.` : "",
  ];
  show("unlisted", notes, () => notes);
  if (chosen && chosen.id !== scrolledTo) {
    scrolledTo = chosen.id;
    revealChosenRow();
  }
  return chosen;
}

/** Scrolls the list alone, since the user may be reading elsewhere on the page. */
function revealChosenRow() {
  const list = byId("sandboxes");
  const frame = list.getBoundingClientRect();
  const box = list.querySelector("[aria-current=true]")?.getBoundingClientRect() ?? frame;
  list.scrollTop += Math.max(0, box.bottom - frame.bottom) + Math.min(0, box.top - frame.top);
}

/** @param {Row} sandbox */
function row({ id, name, machine, status, isChosen }) {
  const onclick = async () => {
    choose(id);
    await refresh();
    byId("title").scrollIntoView({ block: "nearest" });
  };
  return keyed(
    id,
    element(
      "button",
      { className: "row", ariaCurrent: String(isChosen), onclick },
      element("span", {}, name, element("small", {}, machine)),
      statusBadge(status),
    ),
  );
}
