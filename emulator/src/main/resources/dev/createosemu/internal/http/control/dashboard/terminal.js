// The terminal into the chosen sandbox.
/** @import { Sandbox } from "./types" */
import { act, showFailure } from "./actions.js";
import { onClick, setUsable } from "./buttons.js";
import { byId, show } from "./dom.js";
import { Pty } from "./pty.js";

const ROWS = 16;
const INTERRUPT = "\x03";
/** The padding and the scroll bar. */
const MARGIN_PIXELS = 34;

/** @typedef {import("xterm").Terminal} Screen */

/** @type {{ sandboxId: string, screen: Screen, pty: Pty } | undefined} */
let open;
/** Since the terminal got the focus. */
let lastTyped = "";

addEventListener("pagehide", close);
new ResizeObserver(() => open && fit(open.screen)).observe(byId("terminal"));

/** @param {Sandbox | undefined} sandbox */
export function showTerminal(sandbox) {
  if (open && open.sandboxId !== sandbox?.id) close().catch(showFailure);
  if (!sandbox) return;

  const runs = sandbox.status === "running";
  open?.pty.followWhile(runs);
  if (!runs) showState(`The sandbox is ${sandbox.status}.`);
  show("open-terminal", !open, () => [open ? "Close terminal" : "Open terminal"]);
  setUsable("open-terminal", runs || !!open);
  onClick("open-terminal", () => act(() => (open ? close() : start(sandbox))));
}

/** It has the focus before anything is awaited, so that no key is lost. @param {Sandbox} sandbox */
async function start(sandbox) {
  const screen = newScreen();
  const size = { rows: screen.rows, cols: screen.cols };
  const pty = new Pty(sandbox, size, { output: (data) => screen.write(data), state: showState });
  open = { sandboxId: sandbox.id, screen, pty };
  screen.onData(type);
  screen.onBinary((binary) => pty.write(binary));
  screen.onResize(({ rows, cols }) => pty.resize({ rows, cols }));
  screen.focus();
  try {
    await pty.started();
  } catch (error) {
    if (open?.pty === pty) await close();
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
  screen.attachCustomKeyEventHandler((event) => !(event.key === "Tab" && (event.shiftKey || !wantsTab(screen))));
  byId("terminal-panel").hidden = false;
  showState("");
  screen.open(byId("terminal"));
  // Only its text area takes keys.
  screen.element?.removeAttribute("tabindex");
  // Its rows for screen readers are list items, but it gives them no list.
  screen.element?.querySelector(".xterm-accessibility-tree")?.setAttribute("role", "list");
  byId("terminal-panel").scrollIntoView({ block: "nearest" });
  screen.textarea?.addEventListener("focus", () => {
    lastTyped = "";
  });
  acceptInsertedText(screen);
  fit(screen);
  return screen;
}

/** Tab moves the focus on, except within a line or in a program that fills the screen. @param {Screen} screen */
function wantsTab(screen) {
  const endedLine = lastTyped.endsWith("\r") || lastTyped === INTERRUPT;
  return lastTyped !== "" && (!endedLine || screen.buffer.active.type === "alternate");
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
  lastTyped = text;
  open?.pty.write(Array.from(new TextEncoder().encode(text), (byte) => String.fromCharCode(byte)).join(""));
}

async function close() {
  const closing = open;
  open = undefined;
  closing?.screen.dispose();
  byId("terminal-panel").hidden = true;
  await closing?.pty.close();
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
