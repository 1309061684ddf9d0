// Builds the page. Strings only ever become text nodes, so nothing that a client sent can be markup.

/** @type {WeakMap<HTMLElement, string>} */
const shown = new WeakMap();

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
 * Fills an element anew only when its data has changed, so that a selection or the focus lasts.
 * @param {string} id
 * @param {unknown} data
 * @param {() => (Node | string)[]} render
 */
export function show(id, data, render) {
  const target = byId(id);
  const key = JSON.stringify(data);
  if (shown.get(target) !== key) {
    shown.set(target, key);
    target.replaceChildren(...render());
  }
}
