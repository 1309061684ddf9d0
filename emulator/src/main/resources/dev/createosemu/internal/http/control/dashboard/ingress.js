// The chosen sandbox's public URL.
/** @import { Sandbox } from "./types" */
import { act, refresh } from "./actions.js";
import { callAs, control } from "./control.js";
import { byId, element, field, keyed, show } from "./dom.js";
import { isEnded } from "./format.js";

const toggle = field("ingress");
const port = field("port");

/** A visit wakes a paused sandbox, so its ports are remembered from when it ran. */
let lastSeen = { id: "", ports: /** @type {number[]} */ ([]) };

port.oninput = refresh;

/** @param {Sandbox} sandbox */
export async function showIngress({ id, user_id, status }) {
  /** @type {{ enabled: boolean, url_template?: string, listening_ports: number[] }} */
  const { enabled, url_template, listening_ports } = await control("GET", `sandboxes/${id}/ingress`);
  const isGone = isEnded(status) || status === "destroying";
  byId("publishing").hidden = isGone;
  toggle.checked = enabled;
  toggle.onchange = () =>
    act(() => callAs(user_id, "PATCH", `/v1/sandboxes/${id}`, { ingress_enabled: toggle.checked }));
  if (status === "running" || lastSeen.id !== id) lastSeen = { id, ports: listening_ports };

  const asked = port.value && port.validity.valid ? port.valueAsNumber : undefined;
  const template = isGone ? undefined : url_template;
  const hrefs = (asked ? [asked] : lastSeen.ports).map((each) => `${template?.replace("<port>", String(each))}/`);
  const note = noteOn(status, asked, lastSeen.ports);
  show("public-url", [template, hrefs, note], () =>
    template ? [...hrefs.map(link), element("span", { className: "quiet" }, note)] : [],
  );
}

/** @param {string} status @param {number | undefined} asked @param {number[]} listening */
function noteOn(status, asked, listening) {
  if (status !== "running") return asked || listening.length ? "" : "Give a port for a link.";
  if (asked) return listening.includes(asked) ? "" : `Nothing listens on port ${asked}.`;
  return listening.length ? "" : "Nothing listens yet.";
}

/** @param {string} href */
function link(href) {
  return keyed(href, element("a", { href, target: "_blank", rel: "noreferrer" }, href));
}
