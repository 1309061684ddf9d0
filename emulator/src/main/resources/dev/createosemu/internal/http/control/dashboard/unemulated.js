// What nothing could answer, each with a button that starts a stub for it.
import { button, element, showRows } from "./dom.js";
import { commandStub, startStub } from "./stubs.js";

/** @param {string[]} gaps */
export function showUnemulated(gaps) {
  showRows("unemulated", gaps.toReversed(), row, "Nothing so far.");
}

/** @param {string} gap */
function row(gap) {
  const draft = draftFor(gap);
  return element(
    "div",
    { className: "entry" },
    element("code", {}, gap),
    draft ? button(gap, "Stub", `Stub ${gap}`, () => startStub(draft)) : "",
  );
}

/** A gap is a request, a host, a command line or a program's complaint. No stub serves any other. @param {string} gap */
function draftFor(gap) {
  const response = { status: 200, body: "" };
  const [, method, url] = gap.match(/^([A-Z]+) (https?:\/\/\S+)$/) ?? [];
  if (url) return { url, method, ...response };

  const [, host, port = "443"] = gap.match(/^(?:the name|a connection to) ([^\s:,]+)(?::(\d+))?,/) ?? [];
  if (host) {
    const origin = port === "443" ? `https://${host}` : `http://${host}${port === "80" ? "" : `:${port}`}`;
    return { url: `${origin}/*`, ...response };
  }
  if (gap.startsWith("/proc/")) return undefined;

  // The line does not show where a quoted argument ends, so the draft keeps only a plain first one.
  const [first = "", second = ""] = gap.split(" ");
  const program = first.replace(/^.*\/|:$/g, "");
  return commandStub(program, !first.endsWith(":") && /^[\w.-]+$/.test(second) ? [second] : []);
}
