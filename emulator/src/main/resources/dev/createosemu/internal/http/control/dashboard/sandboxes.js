// The list of sandboxes, by account. The chosen one is in the address, so that it survives a reload.
/** @import { Sandbox } from "./types" */
import { refresh } from "./actions.js";
import { control, Refusal } from "./control.js";
import { byId, element, field, keyed, show, showRows } from "./dom.js";
import { statusBadge } from "./format.js";

const MOST_SANDBOXES = 1000;

/** @typedef {{ id: string, name: string, machine: string, status: string, isChosen: boolean }} Row */

let lastChosenId = "";

byId("show-ended").onchange = refresh;
addEventListener("hashchange", refresh);

/** @param {string} id */
export function choose(id) {
  history.replaceState(null, "", `#${id}`);
}

/**
 * Returns the sandbox that is chosen: by the address, or else the newest.
 * @param {Map<string, string>} accountNames
 * @returns {Promise<Sandbox | undefined>}
 */
export async function showSandboxes(accountNames) {
  const wanted = location.hash.slice(1);
  const kinds = field("show-ended").checked ? ["alive", "ended"] : ["alive"];
  /** @type {Sandbox[][]} */
  const lists = await Promise.all(
    kinds.map((kind) => control("GET", `sandboxes?only=${kind}&limit=${MOST_SANDBOXES}`)),
  );
  // One that ends meanwhile may be in both lists.
  const listed = new Map(lists.flatMap((list) => list.toReversed()).map((each) => [each.id, each]));
  const named = listed.get(wanted) ?? (await find(wanted));
  if (named) listed.set(named.id, named);

  // When a reset takes the chosen one away, the page follows the new world.
  const isUnknown = !named && wanted !== "" && wanted !== lastChosenId;
  const chosen = isUnknown ? undefined : (named ?? [...listed.values()][0]);
  if (!named && !isUnknown && location.hash.slice(1) === wanted) choose(chosen?.id ?? "");
  byId("unknown").hidden = !isUnknown;
  show("unknown", isUnknown && wanted, () => [
    isUnknown ? `No sandbox has the id ${wanted}. Choose one from the list.` : "",
  ]);

  showList([...listed.values()], accountNames, chosen);
  const cut = kinds.filter((_, i) => lists[i].length === MOST_SANDBOXES);
  show("unlisted", cut, () => cut.map((kind) => `Only the newest ${MOST_SANDBOXES} ${kind} are listed. `));
  if (chosen && chosen.id !== lastChosenId) {
    lastChosenId = chosen.id;
    revealChosenRow();
  }
  return chosen;
}

/** @param {string} id @returns {Promise<Sandbox | undefined>} */
async function find(id) {
  try {
    return /^[\w-]+$/.test(id) ? await control("GET", `sandboxes/${id}`) : undefined;
  } catch (error) {
    if (error instanceof Refusal && error.status === 404) return undefined;
    throw error;
  }
}

/** @param {Sandbox[]} listed @param {Map<string, string>} accountNames @param {Sandbox | undefined} chosen */
function showList(listed, accountNames, chosen) {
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
