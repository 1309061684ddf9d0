package dev.createosemu.internal.platform.ssh;

/** Why a line holds no usable public key. */
public final class BadKeyException extends Exception {
  BadKeyException(String reason) {
    super(reason, null, false, false);
  }
}
