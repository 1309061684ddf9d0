// The chosen sandbox's public URL.
/** @import { Sandbox } from "./types" */
import { act, refresh } from "./actions.js";
import { callAs, control } from "./control.js";
import { element, field, keyed, show } from "./dom.js";

const toggle = field("ingress");
const port = field("port");

port.oninput = refresh;

/** @param {Sandbox} sandbox */
export async function showIngress({ id, user_id }) {
  /** @type {{ enabled: boolean, url_template?: string }} */
  const { enabled, url_template } = await control("GET", `sandboxes/${id}/ingress`);
  toggle.checked = enabled;
  toggle.onchange = () =>
    act(() => callAs(user_id, "PATCH", `/v1/sandboxes/${id}`, { ingress_enabled: toggle.checked }));

  const href =
    url_template && port.value && port.validity.valid
      ? `${url_template.replace("<port>", String(port.valueAsNumber))}/`
      : "";
  show("public-url", href, () => [
    href && keyed("link", element("a", { href, target: "_blank", rel: "noreferrer" }, href)),
  ]);
}
