// A browser for the chosen sandbox's files.
/** @import { Sandbox } from "./types" */
import { act, refresh } from "./actions.js";
import { button } from "./buttons.js";
import { control, download, Refusal } from "./control.js";
import { byId, element, remark, show } from "./dom.js";
import { bytes, fromBase64 } from "./format.js";

/** @typedef {{ size: number, start_base64: string }} Preview */

/** A path that ends with a slash is a directory. */
let place = { sandboxId: "", path: "/" };

/** @param {Sandbox} sandbox */
export async function showFiles({ id }) {
  if (place.sandboxId !== id) place = { sandboxId: id, path: "/" };
  const { path } = place;
  const content = await read(id, path);

  /** @param {string} text @param {string} target */
  const link = (text, target) =>
    button(text, text, text, async () => {
      place = { sandboxId: id, path: target };
      await refresh();
      byId("files").scrollTop = 0;
    });
  const render = () => {
    if (typeof content === "string") return [remark(content)];
    if (Array.isArray(content)) return content.map((name) => link(name, path + name));
    return [button("/download", "Download", "Download", () => act(() => save(id, path))), view(content)];
  };
  show("directory", path, () => [path]);
  show("files", [id, path, content], () => [
    path === "/" ? "" : link("..", path.replace(/[^/]+\/?$/, "")),
    ...render(),
  ]);
}

/**
 * Returns a directory's names, a file's start, or why there is neither.
 * @param {string} sandboxId @param {string} path
 * @returns {Promise<string[] | Preview | string>}
 */
async function read(sandboxId, path) {
  const route = path.endsWith("/") ? "files" : "file-preview";
  try {
    return await control("GET", `sandboxes/${sandboxId}/${route}?path=${encodeURIComponent(path)}`);
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}

/** @param {Preview} preview */
function view({ size, start_base64 }) {
  const start = fromBase64(start_base64);
  const isCut = size > start.length;
  const text = asText(start, isCut);
  if (text === undefined) return remark(`A binary file of ${bytes(size)}.`);
  if (isCut) return remark(`A text file of ${bytes(size)}, too large to show.`);
  return text ? element("pre", {}, text) : remark("An empty file.");
}

/** @param {Uint8Array} content @param {boolean} isCut whether it may end inside a character */
function asText(content, isCut) {
  try {
    return content.includes(0)
      ? undefined
      : new TextDecoder("utf-8", { fatal: true }).decode(content, { stream: isCut });
  } catch {
    return undefined;
  }
}

/** @param {string} sandboxId @param {string} path */
async function save(sandboxId, path) {
  // It is typed as plain bytes, so no browser shows a guest's file as a page of this origin.
  const href = URL.createObjectURL(await download(`sandboxes/${sandboxId}/file?path=${encodeURIComponent(path)}`));
  element("a", { href, download: path.slice(path.lastIndexOf("/") + 1) }).click();
  URL.revokeObjectURL(href);
}
