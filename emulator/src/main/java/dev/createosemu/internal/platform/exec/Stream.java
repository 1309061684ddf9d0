package dev.createosemu.internal.platform.exec;

/** Which output of a process some bytes came from. */
public enum Stream {
  STDOUT,
  STDERR,
  PTY
}
