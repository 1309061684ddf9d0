package dev.createosemu.internal.platform.sandbox;

/** Lets the other parts of the platform follow sandboxes, which know nothing of them. */
public interface SandboxListener {
  /** Called after each change of status. */
  default void statusChanged(Sandbox sandbox, Status previous) {}

  /** Called when the record of an ended sandbox is dropped. Nothing may refer to it afterwards. */
  default void forgotten(Sandbox sandbox) {}

  /** Called during a pause, once the hooks have run. */
  default void aboutToFreeze(Sandbox sandbox) {}

  /**
   * Called when a sandbox has got a copy of another's machine, before it first runs: for a fork,
   * for the hidden sandbox that holds a snapshot, and for a restore from that one.
   *
   * @param withMemory whether processes go on in the copy, rather than it booting afresh
   */
  default void copied(Sandbox source, Sandbox copy, boolean withMemory) {}
}
