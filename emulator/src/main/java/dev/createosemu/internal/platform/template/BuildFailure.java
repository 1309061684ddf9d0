package dev.createosemu.internal.platform.template;

/** Why a build cannot go on, in the words that end its log. */
final class BuildFailure extends RuntimeException {
  BuildFailure(String message) {
    super(message, null, false, false);
  }
}
