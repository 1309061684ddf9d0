// The buttons that change the chosen sandbox.
/** @import { Sandbox } from "./types" */
import { act } from "./actions.js";
import { callAs, control } from "./control.js";
import { onClick, setUsable } from "./dom.js";
import { isEnded } from "./format.js";
import { chooseNew } from "./sandboxes.js";

/** @param {Sandbox} sandbox */
export function showLifecycle({ id, name, status, user_id }) {
  const path = `/v1/sandboxes/${id}`;
  const fork = async () => {
    /** @type {{ id: string }} */
    const made = await callAs(user_id, "POST", `${path}/fork`);
    await chooseNew(made.id);
  };
  const traffic = { egress_bytes: Number.MAX_SAFE_INTEGER };

  offer("pause", status === "running", () => callAs(user_id, "POST", `${path}/pause`));
  offer("resume", status === "paused" || status === "error", () => callAs(user_id, "POST", `${path}/resume`));
  offer("fork", status === "paused", fork);
  offer("exhaust", status === "running", () => control("POST", `sandboxes/${id}/traffic`, traffic));
  offer("destroy", !isEnded(status), async () => confirm(`Destroy ${name}?`) && callAs(user_id, "DELETE", path));
}

/** @param {string} id @param {boolean} usable @param {() => Promise<unknown>} action */
function offer(id, usable, action) {
  setUsable(id, usable);
  onClick(id, () => act(action));
}
