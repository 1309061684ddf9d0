package dev.createosemu.internal.simulated.commands.text.xargs;

import dev.createosemu.Budget;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Launch;
import dev.createosemu.internal.simulated.os.OpenMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Runs the commands of {@code xargs}, so many at a time, and sums up how they ended. */
final class Children {
  private static final int SOME_FAILED = 123;
  private static final int ONE_GAVE_UP = 124;
  private static final int ONE_WAS_KILLED = 125;

  private final Invocation call;
  private final GuestProcess process;
  private final long slots;
  private final int stdin;
  private final List<GuestProcess> running = new ArrayList<>();
  private boolean anyStarted;
  private int exitCode;

  Children(Invocation call) {
    this.call = call;
    this.process = call.process();
    long asked = call.args().count("P", 1);
    // -P0 means as many as the system bears, and the commands need room for children of their own.
    this.slots = asked == 0 ? process.kernel().budget(Budget.PROCESSES) / 4 + 1 : asked;
    this.stdin = call.args().has("a") ? 0 : process.fds().open("/dev/null", OpenMode.READ);
  }

  boolean anyStarted() {
    return anyStarted;
  }

  /** Starts a command once a slot is free. It fails if that or an earlier one means the end. */
  void run(List<String> command) {
    awaitFewerThan(slots);
    anyStarted = true;
    if (call.args().has("t")) {
      process
          .err()
          .println(command.stream().map(Children::quoted).collect(Collectors.joining(" ")));
    }
    Launch launch = Launch.of(command).redirect(0, stdin);
    try {
      if (slots == 1) {
        ended(command.get(0), process.run(launch));
      } else {
        running.add(process.start(launch));
      }
    } catch (OsException e) {
      throw new CommandFailure(
          e.errno() == Errno.ENOENT ? 127 : 126, command.get(0) + ": " + e.reason());
    }
  }

  /** Returns the exit code of {@code xargs}. */
  int awaitAll() {
    awaitFewerThan(1);
    return exitCode;
  }

  private void awaitFewerThan(long count) {
    while (running.size() >= count || running.stream().anyMatch(GuestProcess::hasEnded)) {
      process.await(() -> running.stream().anyMatch(GuestProcess::hasEnded));
      GuestProcess child =
          running.stream().filter(GuestProcess::hasEnded).findFirst().orElseThrow();
      running.remove(child);
      ended(child.arguments().get(0), process.waitFor(child));
    }
  }

  private void ended(String name, ExitStatus status) {
    Signal signal = status.signal();
    if (signal != null) {
      throw new CommandFailure(ONE_WAS_KILLED, name + ": terminated by signal " + signal.number());
    }
    if (status.code() == 255) {
      throw new CommandFailure(ONE_GAVE_UP, name + ": exited with status 255; aborting");
    }
    if (status.code() != 0) {
      exitCode = SOME_FAILED;
    }
  }

  private static String quoted(String word) {
    if (word.matches("[\\w%+,./:@{}\\]-]+")) {
      return word;
    }
    boolean plainInDoubleQuotes = word.contains("'") && word.matches("[\\w%+,./:@' -]+");
    return plainInDoubleQuotes ? '"' + word + '"' : "'" + word.replace("'", "'\\''") + "'";
  }
}
