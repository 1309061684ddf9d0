package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.simulated.os.Kernel;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.function.IntSupplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The keyword {@code time}. Processor time is not kept by process, so it shows as zero. */
final class Timing {
  private static final String USUAL_FORMAT = "\nreal\t%3lR\nuser\t%3lU\nsys\t%3lS";
  private static final String PORTABLE_FORMAT = "real %2R\nuser %2U\nsys %2S";
  private static final Pattern FIELD = Pattern.compile("%(\\d?)(l?)([RUSEP%])");

  private Timing() {}

  static int measure(ShellState state, boolean portable, IntSupplier command) {
    Kernel kernel = state.process().kernel();
    Duration start = kernel.uptime();
    int status = command.getAsInt();
    long millis = kernel.uptime().minus(start).toMillis();
    String format = portable ? PORTABLE_FORMAT : state.variables().text("TIMEFORMAT", USUAL_FORMAT);
    if (!format.isEmpty()) {
      state.process().err().println(FIELD.matcher(format).replaceAll(field -> show(field, millis)));
    }
    return status;
  }

  private static String show(MatchResult field, long elapsedMillis) {
    String kind = field.group(3);
    if (kind.equals("%") || kind.equals("P")) {
      return kind.equals("P") ? "0.00" : kind;
    }
    long millis = kind.equals("R") || kind.equals("E") ? elapsedMillis : 0;
    int places = field.group(1).isEmpty() ? 3 : Math.min(3, Integer.parseInt(field.group(1)));
    boolean withMinutes = !field.group(2).isEmpty();
    String seconds =
        BigDecimal.valueOf(withMinutes ? millis % 60_000 : millis, 3)
            .setScale(places, RoundingMode.DOWN)
            .toPlainString();
    return withMinutes ? millis / 60_000 + "m" + seconds + "s" : seconds;
  }
}
