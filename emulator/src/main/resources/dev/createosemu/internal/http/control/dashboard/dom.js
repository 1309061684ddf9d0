// Builds the page. Strings only ever become text nodes, so nothing that a client sent can be markup.

/** @type {WeakMap<HTMLElement, string>} */
const shown = new WeakMap();

/** @type {WeakMap<HTMLElement, Map<string, HTMLElement>>} */
const shownRows = new WeakMap();

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** @param {string} text @param {"good" | "busy" | "bad" | ""} tone */
export function badge(text, tone) {
  return element("span", { className: `badge ${tone}` }, text);
}

/** @param {string} text */
export function remark(text) {
  return element("p", { className: "quiet" }, text);
}

/**
 * Gives an element a key, by which its successor takes over the focus after a refresh.
 * @template {HTMLElement} Made
 * @param {string} key @param {Made} made
 */
export function keyed(key, made) {
  made.dataset.key = key;
  return made;
}

/** @param {string} id */
export function field(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/**
 * Fills an element anew only when its data has changed, so that a selection lasts.
 * @param {string} id
 * @param {unknown} data
 * @param {() => (Node | string)[]} render
 */
export function show(id, data, render) {
  const target = byId(id);
  const key = JSON.stringify(data);
  if (shown.get(target) !== key) {
    shown.set(target, key);
    keepingFocus(target, () => target.replaceChildren(...render()));
  }
}

/**
 * Shows a row for each item, and leaves alone the rows of those that have not changed.
 * @template Item
 * @param {string} id
 * @param {Item[]} items no two alike
 * @param {(item: Item) => HTMLElement} render
 * @param {string} ifNone
 */
export function showRows(id, items, render, ifNone) {
  const target = byId(id);
  const before = shownRows.get(target);
  /** @type {Map<string, HTMLElement>} */
  const rows = new Map();
  for (const item of items) {
    const key = JSON.stringify(item);
    rows.set(key, before?.get(key) ?? render(item));
  }
  if (!items.length) rows.set(ifNone, before?.get(ifNone) ?? remark(ifNone));
  shownRows.set(target, rows);

  keepingFocus(target, () => {
    for (const [key, row] of before ?? []) if (!rows.has(key)) row.remove();
    [...rows.values()].forEach((row, i) => {
      if (target.children[i] !== row) target.insertBefore(row, target.children[i] ?? null);
    });
  });
}

/** If what had the focus is gone for good, its list takes it. @param {HTMLElement} target @param {() => void} change */
function keepingFocus(target, change) {
  const focused = document.activeElement;
  const wasInside = target.contains(focused);
  change();
  if (!wasInside || document.activeElement === focused) return;

  const key = focused?.getAttribute("data-key") ?? "";
  const successor = /** @type {HTMLElement | null} */ (target.querySelector(`[data-key="${CSS.escape(key)}"]`));
  if (!successor && !target.hasAttribute("tabindex")) target.tabIndex = -1;
  (successor ?? target).focus({ preventScroll: true });
}
