package dev.createosemu.internal.platform.sandbox;

/** Lets the other parts of the platform follow sandboxes, which know nothing of them. */
public interface SandboxListener {
  /** Called after each change of status. */
  default void statusChanged(Sandbox sandbox, Status previous) {}

  /** Called once a fork has its machine, while both are frozen. */
  default void forked(Sandbox source, Sandbox fork) {}
}
