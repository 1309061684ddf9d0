package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.format.PrintfFormat;
import dev.createosemu.internal.text.Ascii;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

final class Seq extends Command {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d{1,4000}\\.?\\d{0,4000}|\\.\\d{1,4000})([eE][-+]?\\d{1,3})?");

  /** Stands for {@code inf}: beyond anything that {@link #NUMBER} can count up to. */
  private static final BigDecimal ENDLESS = BigDecimal.ONE.scaleByPowerOfTen(6000);

  /** A long holds the sum of two numbers of this many digits. */
  private static final int LONG_DIGITS = 18;

  private static final int BLOCK_BYTES = 16_384;
  private static final int NANOS_PER_NUMBER = 150;
  private static final int NANOS_PER_WHOLE_BYTE = 4;

  Seq() {
    super(Options.of("f|format= s|separator= w|equal-width").beforeSignedOperands());
  }

  @Override
  protected int run(Invocation call) {
    List<String> operands = call.args().operands(1, 3);
    BigDecimal first = operands.size() > 1 ? number(operands.get(0)) : BigDecimal.ONE;
    BigDecimal increment = operands.size() > 2 ? number(operands.get(1)) : BigDecimal.ONE;
    BigDecimal last = limit(operands.get(operands.size() - 1));
    if (increment.signum() == 0) {
      throw new CommandFailure("invalid Zero increment value: '" + operands.get(1) + "'");
    }
    int decimals = Math.max(0, Math.max(first.scale(), increment.scale()));
    Function<BigDecimal, String> format = format(call, first, last, decimals);
    String separator = call.args().value("s", "\n");
    if (!call.args().has("f")
        && !call.args().has("w")
        && Stream.of(first, increment, last).allMatch(Seq::isSmallAndWhole)) {
      count(call, first.longValue(), increment.longValue(), last.longValue(), separator);
      return 0;
    }
    boolean any = false;
    for (BigDecimal value = first;
        value.compareTo(last) != increment.signum();
        value = value.add(increment)) {
      String text = format.apply(value);
      call.process().spend(NANOS_PER_NUMBER + 30L * text.length());
      call.out().print(any ? separator + text : text);
      any = true;
    }
    call.out().print(any ? "\n" : "");
    return 0;
  }

  private static boolean isSmallAndWhole(BigDecimal number) {
    return number.scale() <= 0 && number.precision() - number.scale() <= LONG_DIGITS;
  }

  /** The usual case, which is many times quicker without decimals. */
  private static void count(
      Invocation call, long first, long increment, long last, String separator) {
    var block = new StringBuilder();
    long value = first;
    for (; increment > 0 ? value <= last : value >= last; value += increment) {
      if (block.length() >= BLOCK_BYTES) {
        call.process().spend((long) NANOS_PER_WHOLE_BYTE * block.length());
        call.out().print(block.toString());
        block.setLength(0);
      }
      block.append(value == first ? "" : separator).append(value);
    }
    call.process().spend((long) NANOS_PER_WHOLE_BYTE * block.length());
    call.out().print(value == first ? "" : block + "\n");
  }

  private static Function<BigDecimal, String> format(
      Invocation call, BigDecimal first, BigDecimal last, int decimals) {
    if (call.args().has("f")) {
      return printf(call, call.args().value("f", ""));
    }
    Function<BigDecimal, String> plain =
        value -> value.setScale(decimals, RoundingMode.DOWN).toPlainString();
    if (!call.args().has("w") || last.abs().compareTo(ENDLESS) == 0) {
      return plain;
    }
    int width = Math.max(plain.apply(first).length(), plain.apply(last).length());
    return plain.andThen(
        text ->
            text.startsWith("-")
                ? "-" + Ascii.padLeft(text.substring(1), width - 1, '0')
                : Ascii.padLeft(text, width, '0'));
  }

  private static Function<BigDecimal, String> printf(Invocation call, String format) {
    if (call.args().has("w")) {
      throw new CommandFailure(
          "format string may not be specified when printing equal width strings");
    }
    String directives = format.replace("%%", "__");
    int percent = directives.indexOf('%');
    if (percent < 0) {
      throw new CommandFailure("format '" + format + "' has no % directive");
    }
    PrintfFormat number = PrintfFormat.parse(format, percent, () -> 0);
    if (!number.isFloating()) {
      throw new CommandFailure(
          "format '" + format + "' has unknown %" + number.conversion() + " directive");
    }
    if (directives.indexOf('%', number.end()) >= 0) {
      throw new CommandFailure("format '" + format + "' has too many % directives");
    }
    call.process().checkSize(number.size());
    String before = format.substring(0, percent).replace("%%", "%");
    String after = format.substring(number.end()).replace("%%", "%");
    return value -> {
      call.process().step();
      return before + number.format(value) + after;
    };
  }

  private static BigDecimal limit(String text) {
    if (text.matches("(?i)[-+]?inf(inity)?")) {
      return text.startsWith("-") ? ENDLESS.negate() : ENDLESS;
    }
    return number(text);
  }

  private static BigDecimal number(String text) {
    if (!NUMBER.matcher(text.stripLeading()).matches()) {
      throw new CommandFailure("invalid floating point argument: '" + text + "'");
    }
    return new BigDecimal(text.stripLeading());
  }
}
