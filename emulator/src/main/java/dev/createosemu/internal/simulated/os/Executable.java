package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.CommandLog;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a process runs.
 *
 * @param logEntry null for a subshell, which is no command of its own
 */
record Executable(
    String name, Program program, List<String> arguments, CommandLog.@Nullable Entry logEntry) {
  static Executable fork(Program body, GuestProcess original) {
    return new Executable(original.name(), body, original.arguments(), null);
  }
}
