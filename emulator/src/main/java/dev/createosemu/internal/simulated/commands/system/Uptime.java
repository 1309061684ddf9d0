package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.format.Strftime;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

final class Uptime extends Command {
  Uptime() {
    super(Options.of("p|pretty s|since"));
  }

  @Override
  protected int run(Invocation call) {
    call.args().operands(0, 0);
    GuestProcess process = call.process();
    Instant now = process.kernel().now();
    Duration up = process.kernel().uptime();
    call.out()
        .println(
            switch (call.args().lastOf("p", "s")) {
              case "p" -> "up " + inWords(up);
              case "s" -> Strftime.format(process, "%F %T", now.minus(up));
              default ->
                  " %s up %s,  0 user,  load average: %s"
                      .formatted(Strftime.format(process, "%T", now), brief(up), load(call));
            });
    return 0;
  }

  private static String brief(Duration up) {
    return (up.toDays() == 0 ? "" : counted(up.toDays(), "day") + ", ")
        + (up.toHoursPart() == 0
            ? up.toMinutesPart() + " min"
            : String.format(Locale.ROOT, "%2d:%02d", up.toHoursPart(), up.toMinutesPart()));
  }

  private static String inWords(Duration up) {
    String words =
        Stream.of(
                counted(up.toDays() / 7, "week"),
                counted(up.toDays() % 7, "day"),
                counted(up.toHoursPart(), "hour"),
                counted(up.toMinutesPart(), "minute"))
            .filter(part -> !part.startsWith("0"))
            .collect(Collectors.joining(", "));
    return words.isEmpty() ? "0 minutes" : words;
  }

  private static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String load(Invocation call) {
    return Stream.of(call.readAll("/proc/loadavg").split(" ", -1))
        .limit(3)
        .collect(Collectors.joining(", "));
  }
}
