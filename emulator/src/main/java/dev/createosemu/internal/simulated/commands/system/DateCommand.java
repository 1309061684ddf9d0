package dev.createosemu.internal.simulated.commands.system;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.BusyBox;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.format.DateParser;
import dev.createosemu.internal.simulated.commands.format.Strftime;
import dev.createosemu.internal.simulated.commands.format.TimeZones;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;

final class DateCommand extends Command {
  /** Seconds since 1970, or a date and a time in digits. */
  private static final String BUSYBOX_DATE = "@-?\\d+|[\\d :.-]+";

  DateCommand() {
    super(
        Options.of("d|date= I|iso-8601? r|reference= R|rfc-email u|utc|universal rfc-3339=")
            .refusing("jv"));
  }

  @Override
  protected int run(Invocation call) {
    String format = format(call.args());
    if (!call.args().value("d", "@0").matches(BUSYBOX_DATE)) {
      BusyBox.check(call.process(), "date", "-d '" + call.args().value("d") + "'");
    }
    if (format.matches("(?s).*%\\d*N.*")) {
      BusyBox.check(call.process(), "date", "+%N");
    }
    ZoneId zone = call.args().has("u") ? TimeZones.UTC : TimeZones.of(call.process());
    ZonedDateTime time = time(call, zone).atZone(zone);
    call.out().println(Strftime.format(call.process(), format, time));
    return 0;
  }

  private static Instant time(Invocation call, ZoneId zone) {
    Instant now = call.process().kernel().now();
    String reference = call.args().value("r");
    if (reference != null) {
      return CommandFailure.onOsError(reference, () -> call.files().stat(reference).modified());
    }
    String date = call.args().value("d");
    return date == null ? now : DateParser.parse(date, now.atZone(zone));
  }

  private static String format(Arguments args) {
    List<String> operands = args.operands(0, 1);
    String option = args.lastOf("I", "R", "rfc-3339");
    if (operands.isEmpty()) {
      return switch (option) {
        case "I" -> isoFormat(args.value("I", ""));
        case "R" -> "%a, %d %b %Y %T %z";
        case "rfc-3339" ->
            isoFormat(args.value("rfc-3339", "")).replace("%FT", "%F ").replace(',', '.');
        default -> "%a %b %e %T %Z %Y";
      };
    }
    if (!option.isEmpty()) {
      throw new CommandFailure("multiple output formats specified");
    }
    if (!operands.get(0).startsWith("+")) {
      throw CommandFailure.unsupported("setting the date to '" + operands.get(0) + "'");
    }
    return operands.get(0).substring(1);
  }

  private static String isoFormat(String precision) {
    return switch (precision) {
      case "", "d", "date" -> "%F";
      case "h", "hours" -> "%FT%H%:z";
      case "m", "min", "minutes" -> "%FT%R%:z";
      case "s", "sec", "second", "seconds" -> "%FT%T%:z";
      case "n", "ns" -> "%FT%T,%N%:z";
      default -> throw new CommandFailure("invalid argument '" + precision + "' for the precision");
    };
  }
}
