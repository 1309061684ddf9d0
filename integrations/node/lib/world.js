// What a test is given.
const { controlOf } = require("./control.js");

class LeakError extends Error {
  name = "LeakError";
}

/**
 * @param {{ name: string, base_url: string, api_key: string }} made
 * @param {(call: Promise<unknown>) => void} onCall
 * @returns {import("../types/index.js").World}
 */
function worldOf({ name, base_url: baseUrl, api_key: apiKey }, onCall) {
  const send = controlOf(baseUrl, apiKey);
  /** @type {typeof send} Being async, it has a promise of its own, whose rejection `onCall` cannot hide. */
  const control = async (...args) => {
    const call = send(...args);
    onCall(call);
    return call;
  };
  const post = async (/** @type {string} */ path, /** @type {object} */ body) => {
    await control("POST", path, snakeCased(body));
  };
  return {
    name,
    baseUrl,
    apiKey,
    control,
    stubCommand(program, { steps = [], stdout, stderr, ...stub } = {}) {
      const printing = [...(stdout ? [{ stdout }] : []), ...(stderr ? [{ stderr }] : [])];
      return post("stubs/commands", { program, steps: [...steps, ...printing], ...stub });
    },
    stubUrl: (url, stub) => post("stubs/urls", { url, ...stub }),
    inject: (fault) => post("faults", fault),
    now: async () => new Date((await control("GET", "clock")).now),
    advanceSeconds: (seconds) => post("clock/advance", { seconds }),
    async assertNoLeaks() {
      const { message } = await control("GET", "leaks");
      if (message) throw new LeakError(message);
    },
  };
}

/**
 * Spells keys as the control API does. The names of headers are data, and stay.
 * @param {unknown} value
 * @returns {unknown}
 */
function snakeCased(value) {
  if (Array.isArray(value)) return value.map(snakeCased);
  if (value === null || typeof value !== "object") return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [
      key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
      key === "headers" ? each : snakeCased(each),
    ]),
  );
}

module.exports = { LeakError, snakeCased, worldOf };
