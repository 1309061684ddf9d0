package dev.createosemu.internal.simulated.commands;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.Output;
import java.util.List;
import java.util.function.BiConsumer;

/** One run of a command: its process, its parsed arguments, and whether anything has gone wrong. */
public final class Invocation {
  private final GuestProcess process;
  private final String name;
  private final Arguments arguments;
  private boolean failed;

  Invocation(GuestProcess process, String name, Arguments arguments) {
    this.process = process;
    this.name = name;
    this.arguments = arguments;
  }

  public GuestProcess process() {
    return process;
  }

  /** Returns the name that the command was called by, without its directory. */
  public String name() {
    return name;
  }

  public Arguments args() {
    return arguments;
  }

  public FileAccess files() {
    return process.files();
  }

  public Output out() {
    return process.out();
  }

  /** Prints a message after the command's name on stderr. */
  public void warn(String message) {
    process.err().println(name + ": " + message);
  }

  public void warn(CommandFailure failure) {
    failure.report(process.err(), name + ": ");
  }

  /** As {@link #warn}, and makes {@link #status} 1. The command goes on. */
  public void error(String message) {
    warn(message);
    failed = true;
  }

  /** Does something, and reports its failure as {@code name: context: reason}; true on success. */
  public boolean attempt(String context, Runnable action) {
    try {
      action.run();
      return true;
    } catch (OsException e) {
      error(context + ": " + e.reason());
      return false;
    }
  }

  /** Whether standard output is a terminal that has colours. */
  public boolean canShowColors() {
    return process.fds().terminal(1) != null
        && !process.environment().getOrDefault("TERM", "dumb").equals("dumb");
  }

  public int status() {
    return failed ? 1 : 0;
  }

  /** Opens a file operand, where {@code -} is stdin. */
  public Input open(String operand) {
    return operand.equals("-") ? process.fds().input(0) : process.fds().openInput(operand);
  }

  /** Reads each file in turn, or stdin if there is none. One that fails is reported and skipped. */
  public void forEachInput(List<String> operands, BiConsumer<String, Input> reader) {
    forEachInput(operands, "%s", reader);
  }

  /** Takes the words for an operand that fails, with {@code %s} for its name. */
  public void forEachInput(
      List<String> operands, String failure, BiConsumer<String, Input> reader) {
    for (String operand : operands.isEmpty() ? List.of("-") : operands) {
      attempt(
          failure.replace("%s", operand),
          () -> {
            try (Input input = open(operand)) {
              reader.accept(operand, input);
            }
          });
    }
  }

  /** Returns all that a file holds, or for {@code -} the standard input. */
  public String readAll(String operand) {
    try (Input input = open(operand)) {
      return input.readAll();
    }
  }
}
