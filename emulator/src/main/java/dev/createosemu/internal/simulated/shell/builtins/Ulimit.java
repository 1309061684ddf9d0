package dev.createosemu.internal.simulated.shell.builtins;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.shell.run.Call;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * {@code ulimit}. The guest enforces no limit, so one may be set only where ordinary scripts do not
 * run into it; a limit that is meant to stop something is refused.
 */
final class Ulimit {
  private static final long UNLIMITED = Long.MAX_VALUE;

  /** Linux's {@code fs.nr_open}, which binds root too. */
  private static final long MOST_OPEN_FILES = 1 << 20;

  private Ulimit() {}

  private enum Limit {
    CORE("c", "core file size", 0, UNLIMITED, 0),
    DATA("d", "data seg size", UNLIMITED, UNLIMITED, UNLIMITED),
    FILE("f", "file size", UNLIMITED, UNLIMITED, UNLIMITED),
    LOCKED("l", "max locked memory", 8192, 8192, 0),
    RESIDENT("m", "max memory size", UNLIMITED, UNLIMITED, 0),
    OPEN_FILES("n", "open files", 1024, 4096, 256),
    STACK("s", "stack size", 8192, UNLIMITED, 1024),
    CPU("t", "cpu time", UNLIMITED, UNLIMITED, UNLIMITED),
    PROCESSES("u", "max user processes", 4096, 4096, 512),
    VIRTUAL("v", "virtual memory", UNLIMITED, UNLIMITED, UNLIMITED);

    final String letter;
    final String description;
    final long soft;
    final long hard;
    final long leastHarmless;

    Limit(String letter, String description, long soft, long hard, long leastHarmless) {
      this.letter = letter;
      this.description = description;
      this.soft = soft;
      this.hard = hard;
      this.leastHarmless = leastHarmless;
    }
  }

  static int run(Call call) {
    Arguments arguments = Options.of("a H S c d f l m n s t u v").parse(call.arguments());
    List<Limit> named =
        Stream.of(Limit.values())
            .filter(each -> arguments.has("a") || arguments.has(each.letter))
            .toList();
    List<Limit> chosen = named.isEmpty() ? List.of(Limit.FILE) : named;
    List<String> values = arguments.operands(0, 1);
    for (Limit limit : chosen) {
      if (values.isEmpty()) {
        long value = valueOf(call.process(), limit, arguments.has("H"));
        String text = value == UNLIMITED ? "unlimited" : Long.toString(value);
        call.println(
            chosen.size() == 1
                ? text
                : "%-28s(-%s) %s".formatted(limit.description, limit.letter, text));
      } else {
        set(call.process(), limit, arguments, values.get(0));
      }
    }
    return 0;
  }

  private static long valueOf(GuestProcess process, Limit limit, boolean hard) {
    return process
        .limits()
        .getOrDefault((hard ? "H" : "S") + limit.letter, hard ? limit.hard : limit.soft);
  }

  private static void set(GuestProcess process, Limit limit, Arguments arguments, String text) {
    long value = text.equals("unlimited") ? UNLIMITED : Quantities.count(text);
    if (value < limit.leastHarmless) {
      throw CommandFailure.unsupported("limiting " + limit.description + " to " + text);
    }
    boolean both = arguments.lastOf("H", "S").isEmpty();
    long oldHard = valueOf(process, limit, true);
    long soft = both || arguments.has("S") ? value : valueOf(process, limit, false);
    long hard = both || arguments.has("H") ? value : oldHard;
    boolean forbidden =
        (hard > oldHard && !process.identity().isRoot())
            || (limit == Limit.OPEN_FILES && hard > MOST_OPEN_FILES);
    if (soft > hard || forbidden) {
      Errno reason = soft > hard ? Errno.EINVAL : Errno.EPERM;
      throw new CommandFailure(
          limit.description + ": cannot modify limit: " + reason.description());
    }
    Map<String, Long> changed = new HashMap<>(process.limits());
    changed.put("S" + limit.letter, soft);
    changed.put("H" + limit.letter, hard);
    process.setLimits(changed);
  }
}
