// Every account's templates, snapshots, networks and disks, and one template's build log.
/** @import { Account, Resource } from "./types" */
import { refresh } from "./actions.js";
import { button } from "./buttons.js";
import { listAs, sendAs } from "./control.js";
import { byId, element, show, showRows } from "./dom.js";
import { bytes, counted, statusBadge } from "./format.js";

/** @typedef {"templates" | "snapshots" | "networks" | "disks"} Kind */
/** @typedef {Resource & { userId: string, account: string }} Owned */

/** @type {Record<Kind, (resource: Resource) => string>} */
const FACTS = {
  templates: ({ base }) => `from ${base}`,
  snapshots: ({ type, size_bytes }) => `${type}, ${bytes(size_bytes ?? 0)}`,
  networks: ({ member_count }) => counted(member_count ?? 0, "member"),
  disks: ({ config }) => `${config?.bucket} at ${config?.endpoint}`,
};

let loggedId = "";

/** @param {Account[]} accounts */
export async function showResources(accounts) {
  const [templates] = await Promise.all([
    showKind("templates", accounts),
    showKind("snapshots", accounts),
    showKind("networks", accounts),
    showKind("disks", accounts),
  ]);
  await showLog(templates.find((each) => each.id === loggedId));
}

/** @param {Kind} kind @param {Account[]} accounts */
async function showKind(kind, accounts) {
  const lists = accounts
    .filter((account) => account[kind] > 0)
    .map(async ({ user_id, name }) => {
      /** @type {Resource[]} */
      const resources = await listAs(user_id, `/v1/${kind}`);
      return resources.map((resource) => ({ ...resource, userId: user_id, account: name }));
    });
  const all = (await Promise.all(lists)).flat();
  showRows(kind, all, (resource) => row(kind, resource), "None.");
  return all;
}

/** @param {Kind} kind @param {Owned} resource */
function row(kind, resource) {
  const { id, name = id, status, account } = resource;
  const toggleLog = async () => {
    loggedId = loggedId === id ? "" : id;
    await refresh();
    byId("log-panel").scrollIntoView({ block: "nearest" });
  };
  return element(
    "div",
    { className: "entry" },
    element(
      "span",
      {},
      element("span", { title: id }, name),
      status ? statusBadge(status) : "",
      element("span", { className: "quiet" }, `${FACTS[kind](resource)} · ${account}`),
    ),
    kind === "templates" ? button(id, "Log", `Log of ${name}`, toggleLog) : "",
  );
}

/** @param {Owned | undefined} template */
async function showLog(template) {
  if (template) {
    const log = await (await sendAs(template.userId, "GET", `/v1/templates/${template.id}/logs`)).text();
    show("log-title", template.name, () => [`Build log of ${template.name}`]);
    show("log", log, () => [log || "Nothing yet."]);
  }
  byId("log-panel").hidden = !template;
}
