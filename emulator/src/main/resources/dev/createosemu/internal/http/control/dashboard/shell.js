// Writes commands for a shell, in which no text of a user's can be anything but one word.
/** @import { Request } from "./types" */

/** Curl sets these itself, and the journal's body is already decoded. */
const LEFT_OUT = /^(accept-encoding|connection|content-encoding|content-length|expect|transfer-encoding)$/;
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const CONTROL = /[^\P{Cc}\u0080-\u009f]/u;

/** @param {string} word */
export function quoted(word) {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** A terminal acts on a pasted control character even inside quotes, so it is spelled out. @param {string} word */
function pastable(word) {
  if (!CONTROL.test(word)) return quoted(word);
  /** @param {string} each */
  const spelled = (each) =>
    CONTROL.test(each) || "'\\!".includes(each) ? `\\x${each.charCodeAt(0).toString(16).padStart(2, "0")}` : each;
  return `$'${[...word].map(spelled).join("")}'`;
}

/**
 * Returns a command that repeats a request, and what must be put right before it does.
 * @param {Request} request @param {string} baseUrl that of the world
 */
export function asCurl({ method, path, query, headers, body }, baseUrl) {
  const isWhole = !body.truncated && !body.text.includes("\0") && !body.text.includes("\ufffd");
  const sent = Object.entries(headers)
    .filter(([name]) => TOKEN.test(name) && !LEFT_OUT.test(name))
    .filter(([name, value]) => name !== "host" || value !== new URL(baseUrl).host)
    .sort();
  const url = `${baseUrl}${path.startsWith("/") ? "" : "/"}${path}${query && "?"}${query}`;
  const lines = [
    `curl --globoff --path-as-is ${method === "HEAD" ? "--head" : `-X ${pastable(method)}`} ${pastable(url)}`,
    ...sent.map(([name, value]) => `-H ${header(name, value)}`),
    ...(body.text ? [isWhole ? `--data-raw ${pastable(body.text)}` : "--data-binary @body"] : []),
  ];
  const command = lines.join(" \\\n  ");
  const advice = [
    command.includes("$CREATEOS_API_KEY") && "Set CREATEOS_API_KEY to the account's key.",
    command.includes("***") && "Fill in what shows as ***.",
    !isWhole && "The journal does not hold the whole body; put it in a file named body.",
  ];
  return { command, advice: advice.filter(Boolean).join(" ") };
}

/** @param {string} name @param {string} value */
function header(name, value) {
  if (name === "x-api-key") return '"x-api-key: $CREATEOS_API_KEY"';
  if (name === "authorization") return '"authorization: Bearer $CREATEOS_API_KEY"';
  return pastable(value ? `${name}: ${value}` : `${name};`);
}
