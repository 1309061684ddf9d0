// The list of saves, and the form that makes one.
/** @import { Save } from "./types" */
import { act } from "./actions.js";
import { button, onSubmit } from "./buttons.js";
import { control } from "./control.js";
import { badge, element, showRows } from "./dom.js";

onSubmit("add-save", (form) => act(() => control("POST", "saves", { name: String(form.get("name")).trim() })));

/** @param {Save[]} saves */
export function showSaves(saves) {
  showRows("saves", saves, row, "None.");
}

/** @param {Save} save */
function row({ name, at, live_sandboxes }) {
  const restore = () =>
    confirm(`Replace the present world with ${name}?`) && act(() => control("POST", `saves/${name}/restore`));
  const remove = () => confirm(`Delete the save ${name}?`) && act(() => control("DELETE", `saves/${name}`));
  const summary = `${at.slice(0, 19).replace("T", " ")} · ${live_sandboxes} live`;
  return element(
    "div",
    { className: "entry" },
    element("span", {}, element("code", {}, name), badge(summary, "")),
    element(
      "span",
      { className: "buttons" },
      button(`restore ${name}`, "Restore", `Restore the save ${name}`, restore),
      button(`delete ${name}`, "Delete", `Delete the save ${name}`, remove),
    ),
  );
}
