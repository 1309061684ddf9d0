// What nothing could answer, each with a button that starts a stub for it.
/** @import { Gap } from "./types" */
import { button } from "./buttons.js";
import { element, showRows } from "./dom.js";
import { commandStub, startStub } from "./stubs.js";

/** @param {Gap[]} gaps */
export function showUnemulated(gaps) {
  showRows("unemulated", gaps.toReversed(), row, "Nothing so far.");
}

/** @param {Gap} gap */
function row({ what, command: [program, ...args] }) {
  const draft = program ? commandStub(program, args) : urlStubFor(what);
  return element(
    "div",
    { className: "entry" },
    element("code", {}, what),
    draft ? button(what, "Stub", `Stub ${what}`, () => startStub(draft)) : "",
  );
}

/** Only a request or a host has one. A stub for a program's complaint would replace the program. @param {string} gap */
function urlStubFor(gap) {
  const response = { status: 200, body: "" };
  const [, method, url] = gap.match(/^([A-Z]+) (https?:\/\/\S+)$/) ?? [];
  if (url) return { url, method, ...response };

  const [, host, port = "443"] = gap.match(/^(?:the name|a connection to) ([^\s:,]+)(?::(\d+))?,/) ?? [];
  if (!host) return undefined;
  const origin = port === "443" ? `https://${host}` : `http://${host}${port === "80" ? "" : `:${port}`}`;
  return { url: `${origin}/*`, ...response };
}
