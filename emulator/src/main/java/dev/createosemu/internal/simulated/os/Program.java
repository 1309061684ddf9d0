package dev.createosemu.internal.simulated.os;

/** The code of a process. It may block in any call on the process, and returns its exit code. */
@FunctionalInterface
public interface Program {
  int run(GuestProcess process);
}
