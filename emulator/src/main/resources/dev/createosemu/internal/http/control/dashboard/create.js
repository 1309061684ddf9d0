// The form that creates a sandbox.
/** @import { Account, Resource } from "./types" */
import { act, refresh } from "./actions.js";
import { onSubmit, setUsable } from "./buttons.js";
import { callAs, listAs } from "./control.js";
import { byId, element, field, show } from "./dom.js";
import { explainSparedFaults } from "./faults.js";
import { choose } from "./sandboxes.js";

const panel = /** @type {HTMLDetailsElement} */ (byId("new-sandbox"));

panel.ontoggle = refresh;
byId("create-account").onchange = refresh;
onSubmit("create", (form) =>
  act(async () => {
    const request = { name: form.get("name") || undefined, shape: form.get("shape"), rootfs: form.get("rootfs") };
    /** @type {{ id: string }} */
    const { id } = await callAs(String(form.get("account")), "POST", "/v1/sandboxes", request);
    choose(id);
    explainSparedFaults();
  }),
);

/** @param {Account[]} accounts */
export async function showCreate(accounts) {
  offer("create-account", [
    ["default", accounts.find((each) => each.of_default_key)?.name ?? "emulator-key"],
    ...accounts.filter((each) => !each.of_default_key).map((each) => [each.user_id, each.name]),
  ]);
  if (panel.open) await offerCatalog();
  setUsable("create-submit", field("create-shape").value !== "");
}

async function offerCatalog() {
  const account = field("create-account").value;
  /** @type {[Resource[], { rootfs: string[], default: string }, Resource[]]} */
  const [shapes, images, templates] = await Promise.all([
    listAs(account, "/v1/shapes"),
    callAs(account, "GET", "/v1/rootfs"),
    listAs(account, "/v1/templates"),
  ]);
  const built = templates.filter((each) => each.status === "ready");
  offer(
    "create-shape",
    shapes.map(({ id }) => [id, id]),
  );
  offer("create-rootfs", [
    ...[...new Set([images.default, ...images.rootfs])].map((name) => [name, name]),
    ...built.map(({ id, name }) => [id, name ?? id]),
  ]);
}

/** @param {string} id @param {string[][]} choices each a value and its text */
function offer(id, choices) {
  const picked = field(id).value;
  show(id, choices, () =>
    choices.map(([value, text]) => element("option", { value, selected: value === picked }, text)),
  );
}
