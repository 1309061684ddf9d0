package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.format.DateParser;
import dev.createosemu.internal.simulated.commands.format.TimeZones;
import dev.createosemu.internal.simulated.fs.FileAccess;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

final class Touch extends Command {
  private static final Pattern STAMP =
      Pattern.compile("(\\d{4}|\\d\\d)?(\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d)(?:\\.(\\d\\d))?");

  /** POSIX puts two-digit years from this one on in the twentieth century. */
  private static final int FIRST_OLD_YEAR = 69;

  Touch() {
    super(Options.of("a c|no-create d|date= h|no-dereference m r|reference= t="));
  }

  @Override
  protected int run(Invocation call) {
    if (call.args().has("a") && !call.args().has("m")) {
      throw CommandFailure.unsupported("setting the access time alone");
    }
    if (call.args().operands().isEmpty()) {
      throw new CommandFailure("missing file operand");
    }
    Instant time = time(call);
    for (String path : call.args().operands()) {
      call.attempt("cannot touch " + FileText.quote(path), () -> touch(call, path, time));
    }
    return call.status();
  }

  private static void touch(Invocation call, String path, Instant time) {
    FileAccess files = call.files();
    boolean followLink = !call.args().has("h");
    if (followLink && files.statOrNull(path) == null) {
      if (call.args().has("c")) {
        return;
      }
      files.createIfMissing(path, 0666);
    }
    files.setModified(path, time, followLink);
  }

  private static Instant time(Invocation call) {
    String reference = call.args().value("r");
    Instant base =
        reference == null
            ? call.process().kernel().now()
            : Operands.reference(call, reference).modified();
    ZonedDateTime now = base.atZone(TimeZones.of(call.process()));
    String stamp = call.args().value("t");
    String date = stamp == null ? call.args().value("d") : isoForm(stamp, now.getYear());
    return date == null ? base : DateParser.parse(date, now);
  }

  private static String isoForm(String text, int thisYear) {
    Matcher stamp = STAMP.matcher(text);
    if (!stamp.matches()) {
      throw new CommandFailure("invalid date format '" + text + "'");
    }
    int year = stamp.group(1) == null ? thisYear : Integer.parseInt(stamp.group(1));
    int century = year >= 100 ? 0 : year >= FIRST_OLD_YEAR ? 1900 : 2000;
    String seconds = Objects.requireNonNullElse(stamp.group(6), "00");
    return (century + year) + stamp.replaceFirst("-$2-$3 $4:$5:") + seconds;
  }
}
