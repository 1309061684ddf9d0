// A browser for the chosen sandbox's files.
/** @import { Sandbox } from "./types" */
import { control, Refusal } from "./control.js";
import { element, remark, show } from "./dom.js";

const MOST_BYTES_SHOWN = 65_536;

/** A path that ends with a slash is a directory. */
let place = { sandboxId: "", path: "/" };

/** @param {Sandbox} sandbox @param {() => void} onChoice */
export async function showFiles(sandbox, onChoice) {
  if (place.sandboxId !== sandbox.id) place = { sandboxId: sandbox.id, path: "/" };
  const { path } = place;
  const content = await read(sandbox.id, path);

  /** @param {string} text @param {string} target */
  const link = (text, target) => {
    const onclick = () => {
      place = { sandboxId: sandbox.id, path: target };
      onChoice();
    };
    return element("button", { onclick }, text);
  };
  show("directory", path, () => [path]);
  show("files", [place, content], () => [
    path === "/" ? "" : link("..", path.replace(/[^/]+\/?$/, "")),
    ...(typeof content === "string"
      ? [path.endsWith("/") ? remark(content) : element("pre", {}, content)]
      : content.map((name) => link(name, path + name))),
  ]);
}

/**
 * Returns a directory's names, a file's text, or why there is neither.
 * @param {string} sandboxId @param {string} path
 * @returns {Promise<string[] | string>}
 */
async function read(sandboxId, path) {
  const query = `?path=${encodeURIComponent(path)}`;
  try {
    if (path.endsWith("/")) return await control("GET", `sandboxes/${sandboxId}/files${query}`);
    /** @type {{ content_base64?: string }} */
    const { content_base64 } = await control("GET", `sandboxes/${sandboxId}/file${query}`);
    if (content_base64 === undefined) return "This is no regular file.";
    const raw = atob(content_base64);
    const start = Uint8Array.from(raw.slice(0, MOST_BYTES_SHOWN), (each) => each.charCodeAt(0));
    return new TextDecoder().decode(start) + (raw.length > MOST_BYTES_SHOWN ? "…" : "");
  } catch (error) {
    if (error instanceof Refusal) return error.message;
    throw error;
  }
}
