package dev.createosemu.internal.control;

import dev.createosemu.internal.platform.sandbox.Sandbox;

/** A control call met a sandbox in a status that does not allow it. */
public final class WrongStatusException extends IllegalStateException {
  WrongStatusException(Sandbox sandbox, String requirement) {
    super("sandbox " + sandbox.id() + " is " + sandbox.status() + ", but " + requirement);
  }
}
