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
  const reply = await fetch(path, {
    method,
    headers: { "X-Emulator-Token": token },
    body: body ? JSON.stringify(body) : null,
  });
  const envelope = await reply.json();
  if (!reply.ok) throw new Refusal(reply.status, envelope.message ?? envelope.data);
  return envelope.data;
}
