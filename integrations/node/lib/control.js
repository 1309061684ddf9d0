// Calls to the control API. They avoid fetch and the global agents, which tests mock and proxy variables redirect.
const { request: http } = require("node:http");
const { request: https } = require("node:https");
const { text } = require("node:stream/consumers");
const { EmulatorError } = require("./error.js");

// Long enough for a clock advance or the end of a world that has containers to remove.
const TIMEOUT_MS = 300_000;

/**
 * The routes under one `/_emulator/`.
 * @param {string} url
 * @param {string} [apiKey]
 * @returns {import("../types/index.js").World["control"]}
 */
function controlOf(url, apiKey) {
  const token = process.env.CREATEOS_EMULATOR_CONTROL_TOKEN?.trim();
  const headers = {
    "Content-Type": "application/json",
    ...(token && { "X-Emulator-Token": token }),
    ...(apiKey && { "X-Api-Key": apiKey }),
  };
  return async (method, path, body) => {
    const route = `${url.replace(/\/+$/, "")}/_emulator/${path.replace(/^\/*(_emulator\/)?/, "")}`;
    const content = body == null ? "" : JSON.stringify(body);
    const reply = await send(route, method, headers, content).catch((error) => {
      throw new EmulatorError(`no answer from the emulator at ${url}: ${error.message || error.code}`);
    });
    const envelope = parse(reply.text);
    if (!envelope?.status) {
      const start = reply.text.slice(0, 200);
      throw new EmulatorError(
        `${url} answered ${method} ${path} with ${reply.status} and no JSend: ${start}`,
        reply.status,
      );
    }
    if (reply.status < 300) return envelope.data;
    const refusal = envelope.message ?? envelope.data;
    throw new EmulatorError(typeof refusal === "string" ? refusal : JSON.stringify(refusal), reply.status);
  };
}

/**
 * @param {string} url
 * @param {string} method
 * @param {Record<string, string>} headers
 * @param {string} content
 * @returns {Promise<{ status: number, text: string }>}
 */
function send(url, method, headers, content) {
  return new Promise((resolve, reject) => {
    const options = { method, headers: { ...headers, "Content-Length": Buffer.byteLength(content) }, agent: false };
    const request = (url.startsWith("https:") ? https : http)(url, options, (reply) =>
      text(reply).then((text) => resolve({ status: reply.statusCode ?? 0, text }), reject),
    );
    request.setTimeout(TIMEOUT_MS, () => request.destroy(new Error("timed out")));
    request.on("error", reject).end(content);
  });
}

function parse(/** @type {string} */ json) {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

module.exports = { controlOf };
