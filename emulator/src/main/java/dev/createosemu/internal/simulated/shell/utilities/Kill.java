package dev.createosemu.internal.simulated.shell.utilities;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Kernel;
import dev.createosemu.internal.simulated.os.Output;
import dev.createosemu.internal.simulated.shell.syntax.Dialect;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One run of {@code kill}.
 *
 * @param jobs gives the processes of a job such as {@code %1}, or fails
 */
public record Kill(
    GuestProcess process,
    Dialect dialect,
    Function<String, List<GuestProcess>> jobs,
    Consumer<String> warnings) {
  private static final int SIGNALS_PER_ROW = 5;
  private static final int SIGNAL_EXIT_BASE = 128;

  /** Reads a signal as the shell does; dash knows no names that start with "SIG". */
  public static @Nullable Signal parse(String text, Dialect dialect) {
    boolean prefixed = text.toUpperCase(Locale.ROOT).startsWith("SIG");
    return prefixed && !dialect.has(Trait.COMMON_EXTENSIONS) ? null : Signal.parse(text);
  }

  /** Prints the table of {@code kill -l}. */
  public static void listAll(Output out) {
    for (Signal signal : Signal.values()) {
      boolean endsRow = signal.number() % SIGNALS_PER_ROW == 0 || signal == Signal.SYS;
      out.print("%2s) SIG%s%s".formatted(signal.number(), signal, endsRow ? "\n" : "\t"));
    }
  }

  public int run(List<String> arguments) {
    Deque<String> rest = new ArrayDeque<>(arguments);
    String first = rest.isEmpty() ? "" : rest.element();
    String name = "TERM";
    if (first.equals("-l") || first.equals("-L")) {
      return list(arguments.subList(1, arguments.size()));
    }
    if (first.length() > 1 && first.startsWith("-") && !first.equals("--")) {
      rest.remove();
      boolean separate = Set.of("-s", "-n", "--signal").contains(first) && !rest.isEmpty();
      name = separate ? rest.remove() : first.substring(1);
    }
    rest.remove("--");
    Signal signal = name.equals("0") ? null : require(name);
    if (rest.isEmpty()) {
      throw new CommandFailure(
          2, "usage: kill [-s sigspec | -n signum | -sigspec] pid | jobspec ...");
    }
    int status = 0;
    for (String target : rest) {
      status = send(target, signal) ? status : 1;
    }
    return status;
  }

  private boolean send(String target, @Nullable Signal signal) {
    try {
      boolean job = target.startsWith("%");
      for (GuestProcess each : job ? jobs.apply(target) : find(target)) {
        boolean wakes = job && each.isStopped() && (signal == Signal.TERM || signal == Signal.HUP);
        process.kill(each, signal);
        if (wakes) {
          process.kill(each, Signal.CONT);
        }
      }
      return true;
    } catch (OsException e) {
      warnings.accept(dialect.say(Message.CANNOT_KILL, target, e.reason()));
    } catch (CommandFailure e) {
      warnings.accept(e.reason());
    }
    return false;
  }

  /** The caller comes last, so that a signal that ends it has reached the others. */
  private List<GuestProcess> find(String target) {
    Long number = Names.integer(target);
    if (number == null) {
      throw new CommandFailure(target + ": arguments must be process or job IDs");
    }
    Predicate<GuestProcess> chosen =
        each ->
            number == -1
                ? !each.equals(process)
                : number > 0
                    ? each.pid() == number
                    : each.groupId() == (number == 0 ? process.groupId() : -number);
    List<GuestProcess> found =
        process.kernel().processes().stream()
            .filter(chosen)
            .sorted(Comparator.comparing(process::equals))
            .toList();
    if (found.isEmpty() && number != Kernel.INIT_PID) {
      process.kernel().hypervisor().noteLookAtProcesses();
      throw Errno.ESRCH.exception();
    }
    return found;
  }

  private int list(List<String> operands) {
    if (operands.isEmpty()) {
      listAll(process.out());
    }
    for (String operand : operands) {
      int number = Names.smallNumber(operand);
      process
          .out()
          .println(
              number < 0
                  ? Integer.toString(require(operand).number())
                  : require(Integer.toString(number % SIGNAL_EXIT_BASE)).name());
    }
    return 0;
  }

  private Signal require(String name) {
    Signal signal = parse(name, dialect);
    if (signal == null) {
      throw new CommandFailure(name + ": invalid signal specification");
    }
    return signal;
  }
}
