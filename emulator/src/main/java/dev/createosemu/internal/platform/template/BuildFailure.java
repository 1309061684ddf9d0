package dev.createosemu.internal.platform.template;

/** Why a build cannot go on, in the words that end its log. */
sealed class BuildFailure extends RuntimeException permits UnknownAccount {
  BuildFailure(String message) {
    super(message, null, false, false);
  }
}
