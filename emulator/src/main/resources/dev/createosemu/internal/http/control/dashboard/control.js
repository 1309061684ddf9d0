// Calls the control API.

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

/** @param {string} method @param {string} path @param {object} [body] */
async function send(method, path, body) {
  const reply = await fetch(path, {
    method,
    headers: { "X-Emulator-Token": token, "Content-Type": "application/json" },
    body: body ? JSON.stringify(body) : null,
    // So that a page that is closing can still end its shell.
    keepalive: path.includes("method=DELETE"),
  });
  if (reply.ok) return reply;

  const { message, data } = await reply.json();
  const reason = message ?? data;
  const fields = () => Object.entries(reason).map((pair) => pair.join(": "));
  throw new Refusal(reply.status, typeof reason === "string" ? reason : fields().join(", "));
}
