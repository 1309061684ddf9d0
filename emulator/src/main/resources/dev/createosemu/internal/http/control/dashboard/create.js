// The form that creates a sandbox.
/** @import { Account, Resource } from "./types" */
import { act } from "./actions.js";
import { callAs } from "./control.js";
import { byId, element, field, onSubmit, show } from "./dom.js";
import { chooseNew } from "./sandboxes.js";

const panel = /** @type {HTMLDetailsElement} */ (byId("new-sandbox"));

panel.ontoggle = () => panel.open && act(offerCatalog);
byId("create-account").onchange = () => act(offerCatalog);
onSubmit("create", (form) =>
  act(async () => {
    const request = { name: form.get("name") || undefined, shape: form.get("shape"), rootfs: form.get("rootfs") };
    /** @type {{ id: string }} */
    const { id } = await callAs(String(form.get("account")), "POST", "/v1/sandboxes", request);
    await chooseNew(id);
  }),
);

/** @param {Account[]} accounts */
export function offerAccounts(accounts) {
  offer("create-account", [
    ["default", accounts.find((each) => each.of_default_key)?.name ?? "emulator-key"],
    ...accounts.filter((each) => !each.of_default_key).map((each) => [each.user_id, each.name]),
  ]);
}

async function offerCatalog() {
  const account = field("create-account").value || "default";
  /** @type {[{ data: Resource[] }, { rootfs: string[], default: string }, { data: Resource[] }]} */
  const [shapes, images, templates] = await Promise.all([
    callAs(account, "GET", "/v1/shapes?limit=500"),
    callAs(account, "GET", "/v1/rootfs"),
    callAs(account, "GET", "/v1/templates?limit=500"),
  ]);
  const built = templates.data.filter((each) => each.status === "ready");
  offer(
    "create-shape",
    shapes.data.map(({ id }) => [id, id]),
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
