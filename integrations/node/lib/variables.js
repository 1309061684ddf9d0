// Points the SDKs and the vendor's CLI at the running test's world, and nowhere outside a test.
const { runInThisContext } = require("node:vm");

/** @typedef {import("../types/index.js").World} World */

const URLS = ["CREATEOS_SANDBOX_BASE_URL", "CREATEOS_SANDBOX_URL", "CREATEOS_API_URL"];
const KEYS = ["CREATEOS_API_KEY", "CREATEOS_SANDBOX_API_KEY"];
const NO_PROXY = ["no_proxy", "NO_PROXY"];

// A process has one set of variables. No client accepts this URL, and each quotes it as it refuses.
const AMBIGUOUS_URL = "http://127.0.0.1:several-tests-are-running-so-give-the-client-its-baseUrl";
// This one parses, so it harms no client that is never used. None can connect to it, and fetch quotes it.
const NOWHERE = "made-outside-a-test://so-make-the-client-inside-one@nowhere";

/** @type {Map<World, boolean>} Each open world, and whether its test is marked as concurrent. */
const worlds = new Map();
/** @type {NodeJS.ProcessEnv[]} */
let originals = [];

/** Jest gives a test a copy of `process`, but child processes inherit from the real one. */
function environments() {
  return /** @type {NodeJS.ProcessEnv[]} */ ([process.env, runInThisContext("process").env]);
}

/**
 * Returns what undoes it.
 * @param {World} world
 * @param {boolean} concurrent
 */
function pointAt(world, concurrent) {
  if (worlds.size === 0) originals = environments().map((env) => ({ ...env }));
  worlds.set(world, concurrent);
  update();
  return () => {
    worlds.delete(world);
    update();
    if (worlds.size === 0) pointNowhere();
  };
}

/** Under Jest this leaves the real `process` alone, from which the worker's next file gets its variables. */
function pointNowhere() {
  for (const name of URLS) process.env[name] = NOWHERE;
}

function update() {
  environments().forEach((env, index) => {
    const values = valuesOver(originals[index]);
    for (const name of [...URLS, ...KEYS, ...NO_PROXY]) {
      if (values[name] === undefined) delete env[name];
      else env[name] = values[name];
    }
  });
}

/** @returns {NodeJS.ProcessEnv} */
function valuesOver(/** @type {NodeJS.ProcessEnv} */ original) {
  if (worlds.size === 0) return original;
  const [[world, concurrent]] = worlds;
  const url = concurrent || worlds.size > 1 ? AMBIGUOUS_URL : world.baseUrl;
  const spared = original.no_proxy || original.NO_PROXY;
  const noProxy = spared === "*" ? spared : [spared, new URL(world.baseUrl).hostname].filter(Boolean).join(",");
  return Object.fromEntries([
    ...URLS.map((name) => [name, url]),
    ...KEYS.map((name) => [name, world.apiKey]),
    ...NO_PROXY.map((name) => [name, noProxy]),
  ]);
}

// A client that is made at import, in a hook for the whole file, or by code that outlives its test has no world.
pointNowhere();

module.exports = { pointAt };
