// For Jest's globalSetup: starts the run's server beforehand, so that no test's time limit has to cover that.
const { serverFor } = require("./server.js");

module.exports = async () => {
  await serverFor();
};
