// Words figures and statuses.
import { badge } from "./dom.js";

const UNITS = ["B", "KiB", "MiB", "GiB", "TiB"];

/** @type {Record<string, "good" | "bad" | "">} */
const TONES = { running: "good", ready: "good", paused: "", destroyed: "", error: "bad", failed: "bad" };

/** @param {number} count */
export function bytes(count) {
  const power = Math.min(UNITS.length - 1, Math.floor(Math.log2(Math.max(1, count)) / 10));
  return `${rounded(count / 1024 ** power)} ${UNITS[power]}`;
}

/** @param {number} figure */
export function rounded(figure) {
  return String(Number(figure.toPrecision(3)));
}

/** @param {string} status */
export function statusBadge(status) {
  return badge(status, TONES[status] ?? "busy");
}

/** @param {string} status */
export function isEnded(status) {
  return status === "destroyed" || status === "failed";
}

/** @param {number} count @param {string} noun */
export function counted(count, noun) {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {string} base64 */
export function fromBase64(base64) {
  const raw = atob(base64);
  const decoded = new Uint8Array(raw.length);
  for (let i = 0; i < raw.length; i++) decoded[i] = raw.charCodeAt(i);
  return decoded;
}
