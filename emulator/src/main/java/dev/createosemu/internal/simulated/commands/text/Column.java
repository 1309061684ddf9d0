package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.format.Utf8;
import dev.createosemu.internal.simulated.commands.regex.Characters;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The table mode of util-linux's {@code column}. */
final class Column extends Command {
  Column() {
    super(Options.of("o|output-separator= s|separator= t|table"));
  }

  @Override
  protected int run(Invocation call) {
    if (!call.args().has("t")) {
      throw CommandFailure.unsupported("filling columns without -t");
    }
    var held = new HeldLines(call.process());
    var lines = new Lines(call.process(), '\n');
    call.forEachInput(call.args().operands(), (name, input) -> lines.forEach(input, held::add));
    held.list().removeIf(String::isBlank);
    List<Integer> widths = new ArrayList<>();
    held.list().forEach(line -> widen(widths, cells(call, line)));
    held.list().forEach(line -> write(call, cells(call, line), widths));
    return call.status();
  }

  private static List<String> cells(Invocation call, String line) {
    String separators = call.args().value("s");
    String text = Characters.areUtf8(call.process().environment()) ? line : escapeNonAscii(line);
    return separators == null
        ? Fields.words(call.process(), text)
        : Fields.split(call.process(), text, c -> separators.indexOf(c) >= 0);
  }

  private static String escapeNonAscii(String line) {
    var escaped = new StringBuilder();
    line.chars()
        .forEach(
            c ->
                escaped.append(
                    c < 0x80 ? Character.toString(c) : String.format(Locale.ROOT, "\\x%02x", c)));
    return escaped.toString();
  }

  private static void widen(List<Integer> widths, List<String> cells) {
    for (int i = 0; i < cells.size(); i++) {
      if (i == widths.size()) {
        widths.add(0);
      }
      widths.set(i, Math.max(widths.get(i), width(cells.get(i))));
    }
  }

  private static void write(Invocation call, List<String> cells, List<Integer> widths) {
    String gap = call.args().value("o", "  ");
    call.process().step(widths.size() / 8);
    for (int i = 0; i < widths.size(); i++) {
      String cell = i < cells.size() ? cells.get(i) : "";
      boolean last = i == widths.size() - 1;
      call.out().print(cell + (last ? "\n" : " ".repeat(widths.get(i) - width(cell)) + gap));
    }
  }

  private static int width(String cell) {
    return (int) cell.chars().filter(c -> !Utf8.isContinuation((char) c)).count();
  }
}
