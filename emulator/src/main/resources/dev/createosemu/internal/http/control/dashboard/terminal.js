// The terminal into the chosen sandbox.
/** @import { Sandbox } from "./types" */
import { act } from "./actions.js";
import { byId, element, onClick, setUsable, show } from "./dom.js";
import { Pty } from "./pty.js";

const ROWS = 16;
/** The padding and the scroll bar. */
const MARGIN_PIXELS = 34;

/** @typedef {import("xterm").Terminal} Screen */

/** @type {{ sandboxId: string, screen: Screen, pty?: Pty } | undefined} */
let open;
/** @type {Promise<unknown> | undefined} */
let library;

addEventListener("pagehide", close);
new ResizeObserver(() => open && fit(open.screen)).observe(byId("terminal"));

/** @param {Sandbox | undefined} sandbox */
export function showTerminal(sandbox) {
  if (open && open.sandboxId !== sandbox?.id) close();
  if (!sandbox) return;

  const runs = sandbox.status === "running";
  if (runs) open?.pty?.follow();
  else showState(`The sandbox is ${sandbox.status}.`);
  show("open-terminal", !open, () => [open ? "Close terminal" : "Open terminal"]);
  setUsable("open-terminal", runs || !!open);
  onClick("open-terminal", () => act(async () => (open ? close() : start(sandbox))));
}

/** @param {Sandbox} sandbox */
async function start(sandbox) {
  library ??= Promise.all([
    load(element("script", { src: "xterm.js" })),
    load(element("link", { rel: "stylesheet", href: "xterm.css" })),
  ]);
  await library;
  if (open) return;

  const screen = newScreen();
  const opening = { sandboxId: sandbox.id, screen };
  open = opening;
  try {
    const size = { rows: screen.rows, cols: screen.cols };
    const pty = await Pty.start(sandbox, size, { output: (data) => screen.write(data), state: showState });
    if (open !== opening) return pty.close();
    open.pty = pty;
    screen.onData(type);
    screen.onBinary((binary) => pty.write(binary));
    screen.onResize(({ rows, cols }) => pty.resize({ rows, cols }));
    screen.focus();
  } catch (error) {
    close();
    throw error;
  }
}

function newScreen() {
  const screen = new Terminal({
    rows: ROWS,
    rendererType: "dom",
    fontSize: 13,
    fontFamily: getComputedStyle(document.body).getPropertyValue("--mono"),
    screenReaderMode: true,
    theme: { background: "#11151b", foreground: "#e3e8ef" },
  });
  // The shell takes Tab, so the keyboard needs another way out.
  screen.attachCustomKeyEventHandler((event) => !(event.key === "Tab" && event.shiftKey));
  byId("terminal-panel").hidden = false;
  showState("");
  screen.open(byId("terminal"));
  // Its rows for screen readers are list items, but it gives them no list.
  screen.element?.querySelector(".xterm-accessibility-tree")?.setAttribute("role", "list");
  byId("terminal-panel").scrollIntoView({ block: "nearest" });
  acceptInsertedText(screen);
  fit(screen);
  return screen;
}

/** This xterm.js misses text that comes with no key, as from dictation or an emoji picker. @param {Screen} screen */
function acceptInsertedText(screen) {
  let keyIsDown = false;
  for (const name of ["keydown", "keyup", "blur"]) {
    screen.textarea?.addEventListener(
      name,
      () => {
        keyIsDown = name === "keydown";
      },
      true,
    );
  }
  screen.textarea?.addEventListener("beforeinput", ({ inputType, data }) => {
    if (inputType === "insertText" && data && !keyIsDown) type(data);
  });
}

/** @param {string} text */
function type(text) {
  open?.pty?.write(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(""));
}

function close() {
  open?.pty?.close();
  open?.screen.dispose();
  open = undefined;
  byId("terminal-panel").hidden = true;
}

/** @param {Screen} screen */
function fit(screen) {
  const columnPixels = (screen.element?.querySelector(".xterm-screen")?.clientWidth ?? 0) / screen.cols;
  const room = byId("terminal").clientWidth - MARGIN_PIXELS;
  if (columnPixels > 0 && room > 0) screen.resize(Math.floor(room / columnPixels), ROWS);
}

/** @param {string} text */
function showState(text) {
  show("terminal-state", text, () => [text]);
}

/** @param {HTMLScriptElement | HTMLLinkElement} file */
function load(file) {
  return new Promise((resolve, reject) => {
    file.onload = resolve;
    file.onerror = () => {
      library = undefined;
      reject(new Error("the terminal did not load"));
    };
    document.head.append(file);
  });
}
