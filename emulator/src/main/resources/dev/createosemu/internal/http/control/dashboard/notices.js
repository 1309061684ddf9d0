// The messages at the top of the page, each of which can be dismissed.
import { button } from "./buttons.js";
import { byId, element } from "./dom.js";

/** @typedef {"offline" | "refusal" | "hint"} Notice */

/** @type {Map<Notice, string>} */
const told = new Map();

addEventListener("keydown", ({ key }) => {
  if (key === "Escape") for (const id of told.keys()) byId(id).hidden = true;
});

/** One that was dismissed stays away until it is withdrawn or has other words. @param {Notice} id @param {string} text */
export function tell(id, text) {
  if (told.get(id) === text) return;
  told.set(id, text);
  const notice = byId(id);
  const dismiss = () => {
    notice.hidden = true;
  };
  notice.replaceChildren(element("p", { tabIndex: 0 }, text), button(id, "Dismiss", "Dismiss", dismiss));
  notice.hidden = false;
}

/** @param {Notice} id */
export function withdraw(id) {
  told.delete(id);
  byId(id).hidden = true;
}
