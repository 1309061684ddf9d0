package dev.createosemu.internal.simulated.commands.pattern.awk;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.format.PrintfFormat;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;

/** awk's {@code printf}. */
record Formatter(GuestProcess process, Memory memory) {
  private static final int NANOS_PER_CONVERSION = 300;
  private static final int NANOS_PER_FRACTION = 2000;

  /** The first value is the format. */
  String format(List<Value> values) {
    Iterator<Value> rest = values.iterator();
    return format(memory.text(rest.next()), rest, memory::text);
  }

  /** Applies {@code OFMT} or {@code CONVFMT}, in which a {@code %s} must not lead back here. */
  String fraction(Value format, double number) {
    Function<Value, String> plain = value -> value.asText(PrintfFormat.of("%.6g")::format);
    return format(plain.apply(format), List.of(Value.of(number)).iterator(), plain);
  }

  private String format(String format, Iterator<Value> rest, Function<Value, String> asText) {
    var result = new StringBuilder();
    for (int i = 0; i < format.length(); ) {
      if (format.charAt(i) != '%' || format.startsWith("%%", i)) {
        result.append(format.charAt(i));
        i += format.charAt(i) == '%' ? 2 : 1;
      } else {
        PrintfFormat conversion = PrintfFormat.parse(format, i, () -> (long) next(rest).number());
        process.checkSize(result.length() + conversion.size());
        process.spend(conversion.isFloating() ? NANOS_PER_FRACTION : NANOS_PER_CONVERSION);
        result.append(convert(conversion, next(rest), asText));
        i = conversion.end();
      }
    }
    process.spend(2L * result.length());
    return result.toString();
  }

  private String convert(PrintfFormat conversion, Value value, Function<Value, String> asText) {
    if (conversion.isInteger()) {
      OldMawk.checkInteger(process, value.number());
      return conversion.format((long) value.number());
    }
    if (conversion.isFloating()) {
      return conversion.format(value.number());
    }
    String text = asText.apply(value);
    return switch (conversion.conversion()) {
      case 's' -> conversion.format(text);
      case 'c' ->
          conversion.pad(
              value.isNumeric()
                  ? String.valueOf((char) ((int) value.number() & 0xff))
                  : text.substring(0, Math.min(1, text.length())));
      default -> throw new CommandFailure("run time error: improper conversion in printf");
    };
  }

  private static Value next(Iterator<Value> rest) {
    if (!rest.hasNext()) {
      throw new CommandFailure("run time error: not enough arguments passed to printf");
    }
    return rest.next();
  }
}
