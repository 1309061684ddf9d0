// Lays out JSON token by token, since parsing would round large numbers and drop repeated keys.

const TOKENS = /"(?:[^"\\]|\\.)*"|\{\s*\}|\[\s*\]|[{}[\],:]|[^\s{}[\],:"]+/g;
const DEEPEST_INDENT = 40;

/** Text that is neither JSON nor lines of JSON is returned as it is. @param {string} text */
export function laidOut(text) {
  const documents = isJson(text) ? [text] : text.trimEnd().split("\n");
  return documents.every(isJson) ? documents.map(indented).join("\n") : text;
}

/** @param {string} text */
function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** @param {string} json */
function indented(json) {
  let depth = 0;
  /** @param {number} change */
  const newLine = (change) => {
    depth += change;
    return `\n${"  ".repeat(Math.min(depth, DEEPEST_INDENT))}`;
  };
  const pieces = (json.match(TOKENS) ?? []).map((token) => {
    if (token === "{" || token === "[") return token + newLine(1);
    if (token === "}" || token === "]") return newLine(-1) + token;
    if (token === ",") return token + newLine(0);
    return token === ":" ? ": " : token;
  });
  return pieces.join("");
}
