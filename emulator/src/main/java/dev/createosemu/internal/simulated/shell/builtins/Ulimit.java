package dev.createosemu.internal.simulated.shell.builtins;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.shell.run.Call;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * {@code ulimit}. The guest enforces no limit, so one may be set only where ordinary scripts do not
 * run into it; a limit that is meant to stop something is refused.
 */
final class Ulimit {
  private static final String UNLIMITED = "unlimited";

  private Ulimit() {}

  private enum Limit {
    CORE("c", "core file size", "0", UNLIMITED, 0),
    DATA("d", "data seg size", UNLIMITED, UNLIMITED, Long.MAX_VALUE),
    FILE("f", "file size", UNLIMITED, UNLIMITED, Long.MAX_VALUE),
    LOCKED("l", "max locked memory", "8192", "8192", 0),
    RESIDENT("m", "max memory size", UNLIMITED, UNLIMITED, 0),
    OPEN_FILES("n", "open files", "1024", "4096", 256),
    STACK("s", "stack size", "8192", UNLIMITED, 1024),
    CPU("t", "cpu time", UNLIMITED, UNLIMITED, Long.MAX_VALUE),
    PROCESSES("u", "max user processes", "4096", "4096", 512),
    VIRTUAL("v", "virtual memory", UNLIMITED, UNLIMITED, Long.MAX_VALUE);

    final String letter;
    final String description;
    final String soft;
    final String hard;
    final long leastHarmless;

    Limit(String letter, String description, String soft, String hard, long leastHarmless) {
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
    Map<String, String> changed = call.state().limits();
    for (Limit limit : chosen) {
      if (values.isEmpty()) {
        boolean hard = arguments.has("H");
        String value =
            changed.getOrDefault((hard ? "H" : "S") + limit.letter, hard ? limit.hard : limit.soft);
        call.println(
            chosen.size() == 1
                ? value
                : "%-28s(-%s) %s".formatted(limit.description, limit.letter, value));
      } else {
        String value = values.get(0);
        if (!value.equals(UNLIMITED) && Quantities.count(value) < limit.leastHarmless) {
          throw CommandFailure.unsupported("limiting " + limit.description + " to " + value);
        }
        Stream.of("H", "S")
            .filter(kind -> arguments.has(kind) || arguments.lastOf("H", "S").isEmpty())
            .forEach(kind -> changed.put(kind + limit.letter, value));
      }
    }
    return 0;
  }
}
