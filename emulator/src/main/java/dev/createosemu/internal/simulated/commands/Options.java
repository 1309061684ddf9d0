package dev.createosemu.internal.simulated.commands;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options that a command supports, read as GNU's {@code getopt_long} reads them.
 *
 * <p>They are declared as words such as {@code "a|all r|R|recursive n|lines= color?"}. A bar joins
 * the names of one option, and one of a single character is a short name. A final {@code =} means
 * that it needs a value, and {@code ?} that it may have one attached. Any of the names finds it.
 */
public final class Options {
  public static final Options NONE = of("");

  private final List<Option> options;
  private final Style style;
  private final @Nullable String numberOption;
  private final String invalidLetters;

  private Options(
      List<Option> options, Style style, @Nullable String numberOption, String invalidLetters) {
    this.invalidLetters = invalidLetters;
    this.options = options;
    this.style = style;
    this.numberOption = numberOption;
  }

  public static Options of(String declarations) {
    List<Option> options = new ArrayList<>();
    for (String word : declarations.split(" ", -1)) {
      if (!word.isEmpty()) {
        char last = word.length() > 1 ? word.charAt(word.length() - 1) : ' ';
        Value value = last == '=' ? Value.REQUIRED : last == '?' ? Value.OPTIONAL : Value.NONE;
        String names = value == Value.NONE ? word : word.substring(0, word.length() - 1);
        options.add(new Option(List.of(names.split("\\|", -1)), value));
      }
    }
    return new Options(options, Style.ANYWHERE, null, "");
  }

  /** Options end at the first operand, as for a command that runs another. */
  public Options beforeOperands() {
    return new Options(options, Style.FIRST, numberOption, invalidLetters);
  }

  /** As {@link #beforeOperands}, and a word such as {@code -5} or {@code -.5} is an operand. */
  public Options beforeSignedOperands() {
    return new Options(options, Style.FIRST_SIGNED, numberOption, invalidLetters);
  }

  /** Every argument is an operand, for a command with a grammar of its own such as {@code find}. */
  public Options unparsed() {
    return new Options(options, Style.UNPARSED, numberOption, invalidLetters);
  }

  /** Reads {@code -t=py} as {@code -t py}, as programs in Rust do. */
  public Options allowingEquals() {
    return new Options(options, Style.ANYWHERE_WITH_EQUALS, numberOption, invalidLetters);
  }

  /** Reads {@code -5} as this option with the value 5. */
  public Options numberMeans(String name) {
    return new Options(options, style, name, invalidLetters);
  }

  /**
   * Names BSD's options that GNU's program refuses too, so that a portable script can try them and
   * fall back.
   */
  public Options refusing(String letters) {
    return new Options(options, style, numberOption, letters);
  }

  /** Returns each option as the docs show it, such as {@code -n, --lines}. */
  public List<String> describe() {
    return options.stream()
        .map(option -> String.join(", ", option.names.stream().map(Options::dashed).toList()))
        .toList();
  }

  /** Returns the answer to {@code --help}. It lists only what works here, as scripts probe it. */
  String help(String command) {
    var text = new StringBuilder("Usage: " + command + " [OPTION]... [ARGUMENT]...\n");
    text.append("This is an emulation, which has these options:\n");
    describe().forEach(option -> text.append("  ").append(option).append('\n'));
    return text.toString();
  }

  /** Reads the arguments that follow the command's name, or throws a {@link CommandFailure}. */
  public Arguments parse(List<String> words) {
    List<Arguments.Given> given = new ArrayList<>();
    List<String> operands = new ArrayList<>();
    var rest = words.listIterator();
    boolean optionsEnded = style == Style.UNPARSED;
    while (rest.hasNext()) {
      String word = rest.next();
      if (optionsEnded || isOperand(word)) {
        operands.add(word);
        optionsEnded |= style == Style.FIRST || style == Style.FIRST_SIGNED;
      } else if (word.equals("--")) {
        optionsEnded = true;
      } else if (word.startsWith("--")) {
        given.add(readLong(word.substring(2), rest));
      } else if (numberOption != null && word.chars().skip(1).allMatch(Character::isDigit)) {
        given.add(
            new Arguments.Given(
                declared(numberOption).names, dashed(numberOption), word.substring(1)));
      } else {
        readShort(word, rest, given);
      }
    }
    return new Arguments(this, given, operands);
  }

  Option declared(String name) {
    Option option = find(name);
    if (option == null) {
      throw new IllegalArgumentException("undeclared option " + name);
    }
    return option;
  }

  private boolean isOperand(String word) {
    return word.length() < 2
        || word.charAt(0) != '-'
        || (style == Style.FIRST_SIGNED && ".0123456789".indexOf(word.charAt(1)) >= 0);
  }

  private void readShort(String word, Iterator<String> rest, List<Arguments.Given> given) {
    for (int i = 1; i < word.length(); i++) {
      String name = word.substring(i, i + 1);
      Option option = find(name);
      if (option == null) {
        throw invalidLetters.contains(name)
            ? new CommandFailure("invalid option -- '" + name + "'")
            : unknown("-" + name);
      }
      if (option.value == Value.NONE) {
        given.add(new Arguments.Given(option.names, dashed(name), ""));
      } else {
        String attached = word.substring(i + 1);
        boolean takesNext = attached.isEmpty() && option.value == Value.REQUIRED;
        if (style == Style.ANYWHERE_WITH_EQUALS && attached.startsWith("=")) {
          attached = attached.substring(1);
        }
        given.add(
            new Arguments.Given(
                option.names, dashed(name), takesNext ? next(rest, name) : attached));
        return;
      }
    }
  }

  private Arguments.Given readLong(String word, Iterator<String> rest) {
    int equals = word.indexOf('=');
    String name = equals < 0 ? word : word.substring(0, equals);
    // No abbreviations: one that is unique here may be ambiguous among the real program's options.
    Option option = name.length() > 1 ? find(name) : null;
    if (option == null) {
      throw unknown("--" + name);
    }
    if (equals < 0) {
      return new Arguments.Given(
          option.names, dashed(name), option.value == Value.REQUIRED ? next(rest, name) : "");
    }
    if (option.value == Value.NONE) {
      throw new CommandFailure("option '--" + name + "' doesn't allow an argument");
    }
    return new Arguments.Given(option.names, dashed(name), word.substring(equals + 1));
  }

  private @Nullable Option find(String name) {
    for (Option option : options) {
      if (option.names.contains(name)) {
        return option;
      }
    }
    return null;
  }

  private static String next(Iterator<String> rest, String name) {
    if (!rest.hasNext()) {
      throw new CommandFailure("option '" + dashed(name) + "' requires an argument");
    }
    return rest.next();
  }

  private static CommandFailure unknown(String option) {
    return new NotSupported("option '" + option + "' is invalid, or not supported by the emulator");
  }

  private static String dashed(String name) {
    return (name.length() == 1 ? "-" : "--") + name;
  }

  record Option(List<String> names, Value value) {}

  enum Value {
    NONE,
    REQUIRED,
    OPTIONAL
  }

  private enum Style {
    ANYWHERE,
    ANYWHERE_WITH_EQUALS,
    FIRST,
    FIRST_SIGNED,
    UNPARSED
  }
}
