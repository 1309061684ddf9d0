// Buttons and forms, which act once however they are pressed.
import { byId, element, keyed } from "./dom.js";

/** @type {WeakSet<Element>} */
const busy = new WeakSet();

/** @type {WeakSet<Element>} */
const unusable = new WeakSet();

// The emulator often answers before a double click or a held key is over, so being busy is not enough.
for (const type of ["mousedown", "click", "keydown"]) addEventListener(type, dropRepeat, true);

/** @param {string} key @param {string} text @param {string} label @param {() => unknown} handle */
export function button(key, text, label, handle) {
  const made = element("button", { type: "button", ariaLabel: label }, text);
  made.onclick = () => press(made, handle);
  return keyed(key, made);
}

/** @param {string} id @param {() => unknown} handle */
export function onClick(id, handle) {
  byId(id).onclick = () => press(byId(id), handle);
}

/** @param {string} id @param {(form: FormData) => unknown} handle */
export function onSubmit(id, handle) {
  const form = /** @type {HTMLFormElement} */ (byId(id));
  form.onsubmit = (event) => {
    event.preventDefault();
    press(form.querySelector("[type=submit]") ?? form, () => handle(new FormData(form)));
  };
}

/** @param {string} id @param {boolean} usable */
export function setUsable(id, usable) {
  mark(byId(id), unusable, !usable);
}

/** @param {Element} pressed @param {() => unknown} handle */
async function press(pressed, handle) {
  if (pressed.ariaDisabled === "true") return;
  mark(pressed, busy, true);
  try {
    await handle();
  } finally {
    mark(pressed, busy, false);
  }
}

/**
 * A button that is really disabled would drop the focus.
 * @param {Element} target @param {WeakSet<Element>} state @param {boolean} isIn
 */
function mark(target, state, isIn) {
  if (isIn) state.add(target);
  else state.delete(target);
  target.ariaDisabled = String(busy.has(target) || unusable.has(target));
}

/** @param {Event} event */
function dropRepeat(event) {
  const repeats =
    event instanceof KeyboardEvent
      ? event.repeat && event.key === "Enter"
      : event instanceof UIEvent && event.detail > 1;
  const acting = event instanceof KeyboardEvent ? "button, input" : "button";
  if (repeats && event.target instanceof Element && event.target.closest(`:is(${acting}):not([data-seconds])`)) {
    event.preventDefault();
    event.stopPropagation();
  }
}
