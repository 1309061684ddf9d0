package dev.createosemu.internal.simulated.commands.text.sort;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.text.Ascii;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The part of a line that one {@code -k} names, from one position to another. */
record SortKey(int separator, Position start, @Nullable Position end) {
  private static final String MODIFIERS = "bdfghiMnrRV";
  private static final String POSITION = "(\\d{1,9})(?:\\.(\\d{1,9}))?([" + MODIFIERS + "]*)";
  private static final Pattern SYNTAX = Pattern.compile(POSITION + "(?:," + POSITION + ")?");

  /** Without {@code -t}, a field is a run of blanks and the other characters that follow it. */
  private static final int BLANKS = -1;

  private static final long NANOS_PER_SCANNED_BYTE = 2;

  /** Both numbers count from 1. At a key's end, character 0 is the last one of the field. */
  record Position(int field, int character, boolean skipsBlanks) {}

  /** Returns a comparator of lines for each key, or one for the whole line if there is no key. */
  static List<Comparator<String>> allOf(Invocation call) {
    Arguments args = call.args();
    String global =
        MODIFIERS
            .chars()
            .mapToObj(Character::toString)
            .filter(args::has)
            .collect(Collectors.joining());
    int separator = separator(args.value("t"));
    List<String> keys = args.has("k") ? args.values("k") : List.of("1");
    return keys.stream().map(key -> parse(key, global, separator, call.process())).toList();
  }

  private static Comparator<String> parse(
      String text, String global, int separator, GuestProcess process) {
    Matcher key = SYNTAX.matcher(text);
    if (!key.matches()) {
      throw invalid("stray character in field spec", text);
    }
    String own = key.group(3) + Objects.requireNonNullElse(key.group(6), "");
    String inherited = own.isEmpty() ? global : "";
    Position start = position(key, 1, 1, inherited);
    if (start.character == 0) {
      throw invalid("character offset is zero", text);
    }
    Position end = key.group(4) == null ? null : position(key, 4, 0, inherited);
    var part = new SortKey(separator, start, end);
    return Comparator.comparing(
        line -> part.extract(line, process), Orderings.of(own + inherited, process));
  }

  private static Position position(Matcher key, int group, int usualCharacter, String inherited) {
    int field = Integer.parseInt(key.group(group));
    if (field == 0) {
      throw invalid("field number is zero", key.group());
    }
    String character = key.group(group + 1);
    return new Position(
        field,
        character == null ? usualCharacter : Integer.parseInt(character),
        (key.group(group + 2) + inherited).contains("b"));
  }

  private static int separator(@Nullable String text) {
    if (text == null) {
      return BLANKS;
    }
    if (text.length() != 1 && !text.equals("\\0")) {
      throw new CommandFailure(text.isEmpty() ? "empty tab" : "multi-character tab '" + text + "'");
    }
    return text.length() == 1 ? text.charAt(0) : 0;
  }

  private static CommandFailure invalid(String problem, String key) {
    return new CommandFailure(problem + ": invalid field specification '" + key + "'");
  }

  private String extract(String line, GuestProcess process) {
    int from = Math.min(line.length(), fieldStart(line, start) + start.character - 1);
    int to = line.length();
    if (end != null) {
      int field = fieldStart(line, end);
      to = end.character == 0 ? fieldEnd(line, field) : Math.min(to, field + end.character);
    }
    process.spend((end == null ? from : to) * NANOS_PER_SCANNED_BYTE);
    return line.substring(from, Math.max(from, to));
  }

  private int fieldStart(String line, Position position) {
    int index = 0;
    for (int field = 1; field < position.field && index < line.length(); field++) {
      index = Math.min(line.length(), fieldEnd(line, index) + (separator == BLANKS ? 0 : 1));
    }
    boolean skips = position.skipsBlanks && position.character > 0;
    return skips ? Ascii.skip(line, index, Ascii::isBlank) : index;
  }

  private int fieldEnd(String line, int from) {
    return separator == BLANKS
        ? Ascii.endOfField(line, from)
        : Ascii.skip(line, from, c -> c != separator);
  }
}
