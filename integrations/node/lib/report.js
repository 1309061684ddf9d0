/**
 * Returns the error with the report after its message. It stays the same object, so that runners still show a diff.
 * @param {unknown} thrown
 * @param {string} report
 */
function withReport(thrown, report) {
  const error = /** @type {Error} */ (thrown);
  if (typeof error?.message !== "string" || !Object.isExtensible(error)) {
    return new Error(`${String(thrown)}\n\n${report}`, { cause: thrown });
  }
  const message = `${error.message}\n\n${report}\n`;
  // Some runners print the stack in place of the message, and Jest drops a message that node:assert has generated.
  const stack = error.stack?.replace(error.message, () => message);
  for (const [key, value] of Object.entries({ message, stack, generatedMessage: false })) {
    if (key in error) Reflect.defineProperty(error, key, { value, writable: true, configurable: true });
  }
  return error;
}

module.exports = { withReport };
