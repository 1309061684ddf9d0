package dev.createosemu.internal.simulated.shell.utilities;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.format.PrintfFormat;
import dev.createosemu.internal.simulated.commands.format.Strftime;
import dev.createosemu.internal.simulated.commands.format.TimeZones;
import dev.createosemu.internal.simulated.commands.format.Utf8;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.shell.syntax.Dialect;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Escapes;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import dev.createosemu.internal.simulated.shell.syntax.Quoting;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One run of {@code printf}. */
public final class Printf {
  private static final Pattern INTEGER =
      Pattern.compile("\\s*([-+]?)(?:0[xX](\\p{XDigit}+)|(0[0-7]*)|(\\d+))");
  private static final Pattern DECIMAL =
      Pattern.compile("\\s*([-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,3})?)");
  private static final Pattern NOT_FINITE = Pattern.compile("(?i)[-+]?(inf(inity)?|nan)");
  private static final int LONGEST_NUMBER = 1000;
  private static final int LONG_DOUBLE_BITS = 64;
  private static final long LATEST_SECOND = 1L << 40;
  private static final int BYTES_PER_STEP = 256;

  private final GuestProcess process;
  private final Dialect dialect;
  private final boolean utf8;
  private final Supplier<Map<String, String>> environment;
  private final Consumer<String> warnings;
  private Iterator<String> arguments = Collections.emptyIterator();
  private boolean usedArgument;
  private boolean stopped;
  private boolean failed;

  /** The environment is read only for the time zone. */
  public Printf(
      GuestProcess process,
      Dialect dialect,
      boolean utf8,
      Supplier<Map<String, String>> environment,
      Consumer<String> warnings) {
    this.process = process;
    this.dialect = dialect;
    this.utf8 = utf8;
    this.environment = environment;
    this.warnings = warnings;
  }

  /** Uses the first operand as the format until the others are used up. Returns the exit code. */
  public int print(List<String> operands, Consumer<String> out) {
    arguments = operands.listIterator(1);
    do {
      usedArgument = false;
      printOnce(operands.get(0), out);
    } while (usedArgument && arguments.hasNext() && !stopped);
    return failed ? 1 : 0;
  }

  private void printOnce(String format, Consumer<String> out) {
    var escapes = new Escapes(Escapes.Style.FORMAT, dialect, utf8);
    int index = 0;
    while (index < format.length() && !stopped) {
      int percent = format.indexOf('%', index);
      String piece;
      if (percent != index) {
        int end = percent < 0 ? format.length() : percent;
        piece = escapes.decode(format.substring(index, end));
        index = end;
      } else {
        PrintfFormat conversion = PrintfFormat.parse(format, percent, () -> integer(false));
        process.checkSize(conversion.size());
        index = conversion.end();
        int close = conversion.conversion() == '(' ? format.indexOf(")T", index) : -1;
        if (close >= 0 && dialect.has(Trait.EXTENDED_BUILTINS)) {
          piece = conversion.format(time(format.substring(index, close)));
          index = close + 2;
        } else {
          piece = convert(conversion);
        }
      }
      process.step(1 + piece.length() / BYTES_PER_STEP);
      out.accept(piece);
    }
  }

  private String convert(PrintfFormat format) {
    char kind = format.conversion();
    if (format.isInteger()) {
      return format.format(integer(kind != 'd' && kind != 'i'));
    }
    if (format.isFloating()) {
      return floating(format, next());
    }
    if (kind == 'q' && dialect.has(Trait.EXTENDED_BUILTINS)) {
      return format.format(Quoting.backslashed(next(), utf8));
    }
    return switch (kind) {
      case '%' -> "%";
      case 's' -> format.format(next());
      case 'c' -> format.pad((next() + '\0').substring(0, 1));
      case 'b' -> {
        var escapes = new Escapes(Escapes.Style.ARGUMENT, dialect, utf8);
        String text = escapes.decode(next());
        stopped = escapes.isStopped();
        yield format.format(text);
      }
      case 'a', 'A', 'Q', 'n' -> throw CommandFailure.unsupported("the conversion %" + kind);
      case PrintfFormat.MISSING -> throw new CommandFailure("`%': missing format character");
      default -> throw new CommandFailure(dialect.say(Message.BAD_DIRECTIVE, kind));
    };
  }

  private String time(String format) {
    long seconds = arguments.hasNext() ? integer(false) : -1;
    Instant time =
        Instant.ofEpochSecond(Math.max(-LATEST_SECOND, Math.min(seconds, LATEST_SECOND)));
    if (seconds == -1 || seconds == -2) {
      time = seconds == -1 ? process.kernel().now() : process.startedAt();
    }
    String zone = environment.get().getOrDefault("TZ", "");
    return Strftime.format(
        format.isEmpty() ? "%X" : format, time.atZone(TimeZones.named(zone)), zone);
  }

  private long integer(boolean unsigned) {
    String text = next();
    int plain = text.startsWith("0") ? -1 : Names.smallNumber(text);
    if (plain >= 0 || isCharacter(text)) {
      return plain >= 0 ? plain : character(text);
    }
    Matcher number = INTEGER.matcher(text);
    if (!readsNumber(number, text)) {
      return 0;
    }
    int group = number.group(2) != null ? 2 : number.group(3) != null ? 3 : 4;
    var value =
        new BigInteger(
            number.group(1) + number.group(group), group == 2 ? 16 : group == 3 ? 8 : 10);
    if (value.bitLength() < Long.SIZE + (unsigned ? 1 : 0)) {
      return value.longValue();
    }
    warnings.accept("warning: " + text + ": Numerical result out of range");
    return unsigned ? -1 : value.signum() < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
  }

  private String floating(PrintfFormat format, String text) {
    if (isCharacter(text)) {
      return format.format(BigDecimal.valueOf(character(text)));
    }
    if (NOT_FINITE.matcher(text).matches()) {
      double infinity = text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
      return format.format(text.toLowerCase(Locale.ROOT).endsWith("nan") ? Double.NaN : infinity);
    }
    if (text.matches("[-+]?0[xX]\\p{XDigit}+")) {
      return format.format(Double.parseDouble(text + "p0"));
    }
    Matcher number = DECIMAL.matcher(text);
    String digits = readsNumber(number, text) ? number.group(1) : "0";
    double rough = Double.parseDouble(digits);
    boolean wide = dialect.has(Trait.EXTENDED_BUILTINS) && rough != 0 && Double.isFinite(rough);
    return wide ? format.format(toLongDouble(new BigDecimal(digits))) : format.format(rough);
  }

  /** bash and coreutils use the x87's 64 bits of precision, which decides how halves round. */
  private static BigDecimal toLongDouble(BigDecimal value) {
    int shift = LONG_DOUBLE_BITS - 1 - Math.getExponent(value.doubleValue());
    BigDecimal factor =
        shift < 0 ? new BigDecimal("0.5").pow(-shift) : BigDecimal.valueOf(2).pow(shift);
    return value.multiply(factor).setScale(0, RoundingMode.HALF_EVEN).divide(factor);
  }

  /** Whether the text starts with a number. Anything after the number is reported. */
  private boolean readsNumber(Matcher number, String text) {
    boolean found = number.region(0, Math.min(text.length(), LONGEST_NUMBER)).lookingAt();
    if (!text.isEmpty() && (!found || number.end() < text.length())) {
      warnings.accept(dialect.say(Message.BAD_PRINTF_NUMBER, text));
      failed = true;
    }
    return found;
  }

  private static boolean isCharacter(String text) {
    return text.startsWith("'") || text.startsWith("\"");
  }

  private long character(String text) {
    return text.length() == 1 ? 0 : utf8 ? Utf8.codePointAt(text, 1) : text.charAt(1);
  }

  private String next() {
    usedArgument = true;
    return arguments.hasNext() ? arguments.next() : "";
  }
}
