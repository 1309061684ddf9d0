package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.text.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How {@code join} finds the fields of its lines, and which of them it writes. */
final class JoinFormat {
  private static final Pattern FIELD = Pattern.compile("([12])\\.([1-9]\\d{0,8})");

  private final Invocation call;
  private final Lines lines;
  private final @Nullable String separator;
  private final String filler;
  private final boolean ignoresCase;
  private final int[] keyIndexes;
  private final List<Field> chosen;

  JoinFormat(Invocation call) {
    Arguments args = call.args();
    this.call = call;
    lines = Lines.of(call);
    separator = args.value("t");
    if (separator != null && separator.length() > 1) {
      throw new CommandFailure("multi-character tab '" + separator + "'");
    }
    filler = args.value("e", "");
    ignoresCase = args.has("i");
    String both = args.value("j", "1");
    keyIndexes = new int[] {index(args.value("1", both)), index(args.value("2", both))};
    chosen =
        args.values("o").stream()
            .flatMap(list -> Stream.of(list.split("[, \t]", -1)))
            .map(JoinFormat::field)
            .toList();
  }

  /** File 0 stands for the key, from whichever file has it. */
  private record Field(int file, int index) {}

  static int fileNumber(String text) {
    if (!text.matches("[12]")) {
      throw new CommandFailure("invalid file number: '" + text + "'");
    }
    return Integer.parseInt(text);
  }

  String key(int file, String line) {
    String key = at(split(line), keyIndexes[file - 1]);
    return ignoresCase ? Ascii.upperCase(key) : key;
  }

  /** Writes a pair of lines, or a line that has no partner. */
  void write(@Nullable String left, @Nullable String right) {
    call.process().step();
    List<List<String>> sides = List.of(split(left), split(right));
    int keySide = left == null ? 1 : 0;
    String key = at(sides.get(keySide), keyIndexes[keySide]);
    var row = new HeldLines(call.process());
    for (Field field : chosen.isEmpty() ? allFields(sides) : chosen) {
      String text = field.file == 0 ? key : at(sides.get(field.file - 1), field.index);
      row.add(text.isEmpty() ? filler : text);
    }
    lines.write(call.out(), String.join(separator == null ? " " : separator, row.list()));
  }

  private List<Field> allFields(List<List<String>> sides) {
    List<Field> fields = new ArrayList<>(List.of(new Field(0, 0)));
    for (int side = 0; side < 2; side++) {
      for (int index = 0; index < sides.get(side).size(); index++) {
        if (index != keyIndexes[side]) {
          fields.add(new Field(side + 1, index));
        }
      }
    }
    return fields;
  }

  private List<String> split(@Nullable String line) {
    if (line == null || line.isEmpty()) {
      return List.of();
    }
    String separators = separator;
    if (separators != null) {
      return Fields.split(call.process(), line, c -> separators.indexOf(c) >= 0);
    }
    List<String> words = Fields.words(call.process(), line);
    if (!words.isEmpty() && Ascii.isBlank(line.charAt(line.length() - 1))) {
      words.add("");
    }
    return words;
  }

  private static String at(List<String> fields, int index) {
    return index < fields.size() ? fields.get(index) : "";
  }

  private static int index(String number) {
    if (!number.matches("[1-9]\\d{0,8}")) {
      throw new CommandFailure("invalid field number: '" + number + "'");
    }
    return Integer.parseInt(number) - 1;
  }

  private static Field field(String text) {
    Matcher field = FIELD.matcher(text);
    if (field.matches()) {
      return new Field(fileNumber(field.group(1)), index(field.group(2)));
    }
    return switch (text) {
      case "0" -> new Field(0, 0);
      case "auto" -> throw CommandFailure.unsupported("-o auto");
      default -> throw new CommandFailure("invalid field specifier: '" + text + "'");
    };
  }
}
