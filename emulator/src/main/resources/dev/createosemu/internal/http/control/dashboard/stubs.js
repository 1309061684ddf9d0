// The list of stubs, and the form that adds one.
/** @import { Stub } from "./types" */
import { act } from "./actions.js";
import { button, onSubmit } from "./buttons.js";
import { control, Refusal } from "./control.js";
import { badge, byId, element, field, remark, showRows } from "./dom.js";
import { counted } from "./format.js";

const panel = /** @type {HTMLDetailsElement} */ (byId("new-stub"));
const editor = field("stub-text");

editor.value = JSON.stringify(commandStub("git", ["status"]), null, 2);
onSubmit("add-stub", () =>
  act(() => {
    const stub = parse(editor.value);
    return control("POST", stub?.url === undefined ? "stubs/commands" : "stubs/urls", stub);
  }),
);

/** It answers that call alone. @param {string} program @param {string[]} args */
export function commandStub(program, args) {
  return { program, args, steps: [{ stdout: "" }], exit_code: 0 };
}

/** Puts a draft in the form, for the user to finish. @param {object} draft */
export function startStub(draft) {
  editor.value = JSON.stringify(draft, null, 2);
  panel.open = true;
  editor.focus();
}

/** @param {Stub[]} stubs */
export function showStubs(stubs) {
  showRows("stubs", [...stubs.entries()], row, "None.");
}

/** @param {[number, Stub]} entry */
function row([index, { description, uses, active, near_miss }]) {
  const remove = () => act(() => control("POST", "stubs/remove-listed", { index, description }));
  return element(
    "div",
    { className: "entry" },
    element(
      "span",
      {},
      element("code", {}, description),
      badge(`${active ? "active" : "spent"} · ${counted(uses, "use")}`, active ? "good" : ""),
      near_miss && remark(near_miss),
    ),
    button(`${index} ${description}`, "Remove", `Remove the stub ${description}`, remove),
  );
}

/** @param {string} text */
function parse(text) {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Refusal(400, `The stub is not JSON (${error}).`);
  }
}
