package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.format.PrintfFormat;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

final class Nl extends Command {
  /** The lines that begin a footer, a body and a header. Only lines in a body are numbered. */
  private static final List<String> SECTION_MARKS = List.of("\\:", "\\:\\:", "\\:\\:\\:");

  private long number;
  private boolean inBody = true;

  Nl() {
    super(
        Options.of(
            "b|body-numbering= i|line-increment= n|number-format= s|number-separator="
                + " v|starting-line-number= w|number-width="));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    Predicate<String> isNumbered = style(call, args.value("b", "t"));
    PrintfFormat format = format(call);
    String separator = args.value("s", "\t");
    String blank = " ".repeat(format.width() + separator.length());
    long first = args.count("v", 1);
    long increment = args.count("i", 1);
    number = first;
    Consumer<String> printer =
        line -> {
          if (SECTION_MARKS.contains(line)) {
            inBody = SECTION_MARKS.indexOf(line) == 1;
            number = first;
            call.out().println("");
          } else if (inBody && isNumbered.test(line)) {
            call.out().println(format.format(number) + separator + line);
            number += increment;
          } else {
            call.out().println(blank + line);
          }
        };
    var lines = new Lines(call.process(), '\n');
    call.forEachInput(args.operands(), (name, input) -> lines.forEach(input, printer));
    return call.status();
  }

  private static Predicate<String> style(Invocation call, String style) {
    if (style.startsWith("p")) {
      return PosixRegex.compile(call.process(), style.substring(1), PosixRegex.Syntax.BASIC)
          ::foundIn;
    }
    return switch (style) {
      case "a" -> line -> true;
      case "t" -> line -> !line.isEmpty();
      case "n" -> line -> false;
      default -> throw new CommandFailure("invalid body numbering style: '" + style + "'");
    };
  }

  private static PrintfFormat format(Invocation call) {
    int width = Widths.of(call, "w", 6, "line number field width");
    String name = call.args().value("n", "rn");
    String flag =
        switch (name) {
          case "ln" -> "-";
          case "rn" -> "";
          case "rz" -> "0";
          default -> throw new CommandFailure("invalid line numbering format: '" + name + "'");
        };
    return PrintfFormat.of("%" + flag + width + "d");
  }
}
