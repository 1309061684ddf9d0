class EmulatorError extends Error {
  /**
   * @param {string} message
   * @param {number} [status]
   */
  constructor(message, status) {
    super(message);
    this.name = "EmulatorError";
    this.status = status;
  }
}

module.exports = { EmulatorError };
