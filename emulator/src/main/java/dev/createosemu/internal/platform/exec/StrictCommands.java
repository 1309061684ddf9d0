package dev.createosemu.internal.platform.exec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Job;
import java.util.stream.Collectors;

/** What {@code strict_commands} makes of a job that met something unemulated. */
public record StrictCommands(boolean on) {
  public static final ExitStatus FAILURE = ExitStatus.of(ExitStatus.NOT_FOUND);

  public boolean fails(Job job) {
    return on && !job.gaps().isEmpty();
  }

  /** Returns the lines for the job's own stderr. */
  public static byte[] complaint(Job job) {
    return job.gaps().stream()
        .map(gap -> "createos-emulator: strict_commands: not emulated: " + gap + "\n")
        .collect(Collectors.joining())
        .getBytes(UTF_8);
  }
}
