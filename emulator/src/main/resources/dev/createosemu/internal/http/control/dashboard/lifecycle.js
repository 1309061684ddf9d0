// The buttons that change the chosen sandbox.
/** @import { Sandbox } from "./types" */
import { act } from "./actions.js";
import { onClick, setUsable } from "./buttons.js";
import { callAs, control } from "./control.js";
import { explainSparedFaults } from "./faults.js";
import { isEnded } from "./format.js";
import { choose } from "./sandboxes.js";

/** @param {Sandbox} sandbox */
export function showLifecycle({ id, name, status, user_id }) {
  /** @param {string} method @param {string} suffix */
  const change = async (method, suffix) => {
    /** @type {{ id: string }} */
    const changed = await callAs(user_id, method, `/v1/sandboxes/${id}${suffix}`);
    explainSparedFaults();
    return changed.id;
  };
  const traffic = { egress_bytes: Number.MAX_SAFE_INTEGER };

  offer("pause", status === "running", () => change("POST", "/pause"));
  offer("resume", status === "paused" || status === "error", () => change("POST", "/resume"));
  offer("fork", status === "paused", async () => choose(await change("POST", "/fork")));
  offer("exhaust", status === "running", () => control("POST", `sandboxes/${id}/traffic`, traffic));
  offer("destroy", !isEnded(status), async () => confirm(`Destroy ${name}?`) && change("DELETE", ""));
}

/** @param {string} id @param {boolean} usable @param {() => Promise<unknown>} action */
function offer(id, usable, action) {
  setUsable(id, usable);
  onClick(id, () => act(action));
}
