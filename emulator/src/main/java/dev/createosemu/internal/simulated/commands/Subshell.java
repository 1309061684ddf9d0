package dev.createosemu.internal.simulated.commands;

import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.Launch;
import java.util.List;

/** A shell command with a pipe to or from it, as {@code popen} makes. */
public final class Subshell {
  private final GuestProcess parent;
  private final GuestProcess child;
  private final int fd;

  private Subshell(GuestProcess parent, String command, boolean reading) {
    Descriptors.PipeFds pipe = parent.fds().pipe();
    int childsEnd = reading ? pipe.write() : pipe.read();
    this.parent = parent;
    this.fd = reading ? pipe.read() : pipe.write();
    this.child = parent.start(launch(command).redirect(reading ? 1 : 0, childsEnd));
    parent.fds().close(childsEnd);
  }

  /** Starts a command whose output can be read from {@link #fd}. */
  public static Subshell reading(GuestProcess parent, String command) {
    return new Subshell(parent, command, true);
  }

  /** Starts a command whose input is what is written to {@link #fd}. */
  public static Subshell writing(GuestProcess parent, String command) {
    return new Subshell(parent, command, false);
  }

  public static String outputOf(GuestProcess parent, String command) {
    Subshell shell = reading(parent, command);
    String output;
    try (Input input = parent.fds().input(shell.fd)) {
      output = input.readAll();
    }
    shell.finish();
    return output;
  }

  /** Runs a command on the parent's own descriptors, as {@code system} does. */
  public static ExitStatus run(GuestProcess parent, String command) {
    return parent.run(launch(command));
  }

  public int fd() {
    return fd;
  }

  /** Closes the pipe, and waits for the command to end. */
  public ExitStatus finish() {
    parent.fds().close(fd);
    return parent.waitFor(child);
  }

  private static Launch launch(String command) {
    return Launch.of(List.of("sh", "-c", command)).file("/bin/sh");
  }
}
