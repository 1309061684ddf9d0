// Calls the control API.

const LARGEST_PAGE = 500;
const WRONG_TOKEN = "Wrong token. Try again.";

/** Kept in memory alone: a page served through ingress may share this origin's storage. */
let token = "";

export class Refusal extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @param {string} value */
export function useToken(value) {
  token = value;
}

/**
 * @template T
 * @param {string} method
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<T>}
 */
export async function control(method, path, body) {
  return (await (await send(method, path, body)).json()).data;
}

/**
 * Calls a route of the service as an account, which leaves no trace in the journal.
 * @param {string} userId @param {string} method @param {string} target a path, with any query @param {object} [body]
 */
export function sendAs(userId, method, target, body) {
  const [path, query = ""] = target.split("?");
  return send("POST", `accounts/${userId}/call?${new URLSearchParams({ method, path })}${query && "&"}${query}`, body);
}

/**
 * @template T
 * @param {string} userId @param {string} method @param {string} target @param {object} [body]
 * @returns {Promise<T>}
 */
export async function callAs(userId, method, target, body) {
  return (await (await sendAs(userId, method, target, body)).json()).data;
}

/**
 * Returns every page of one of the service's lists.
 * @template Item
 * @param {string} userId @param {string} path
 * @returns {Promise<Item[]>}
 */
export async function listAs(userId, path) {
  /** @type {Item[]} */
  const items = [];
  for (;;) {
    /** @type {{ data: Item[] }} */
    const { data } = await callAs(userId, "GET", `${path}?limit=${LARGEST_PAGE}&offset=${items.length}`);
    items.push(...data);
    if (data.length < LARGEST_PAGE) return items;
  }
}

/** @param {string} path */
export async function download(path) {
  return (await send("GET", path, undefined, "application/octet-stream")).blob();
}

/** @param {string} method @param {string} path @param {object} [body] */
async function send(method, path, body, accept = "application/json") {
  // No header can carry such a token, so it cannot be the right one.
  if (/[^\t\x20-\x7e\x80-\xff]/.test(token)) throw new Refusal(401, WRONG_TOKEN);
  const reply = await fetch(path, {
    method,
    headers: { "X-Emulator-Token": token, "Content-Type": "application/json", Accept: accept },
    body: body ? JSON.stringify(body) : null,
    // So that a page that is closing can still end its shell.
    keepalive: path.includes("method=DELETE"),
  });
  if (reply.ok) return reply;
  if (reply.status === 401) throw new Refusal(401, token ? WRONG_TOKEN : "This emulator needs its control token.");

  const { message, data } = await reply.json();
  const reason = message ?? data;
  const fields = () => Object.entries(reason).map((pair) => pair.join(": "));
  throw new Refusal(reply.status, typeof reason === "string" ? reason : fields().join(", "));
}
