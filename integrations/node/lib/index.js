const { EmulatorError } = require("./error.js");
const { explore } = require("./explore.js");
const { inWorld, lease } = require("./lease.js");

/** @typedef {typeof import("../types/index.js")} Api */

/** @type {Api["withEmulator"]} */
const withEmulator = async (...args) => {
  const [options, test] = args.length === 1 ? [{}, ...args] : args;
  return inWorld(await lease(options), test);
};

/** @type {Api["exploreFailures"]} */
const exploreFailures = (...args) => (args.length === 1 ? explore({}, ...args) : explore(...args));

module.exports = { EmulatorError, exploreFailures, withEmulator };
