package dev.createosemu.internal.simulated.commands;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A command line after {@link Options#parse}. Asking for an undeclared option is a bug, and fails.
 */
public final class Arguments {
  private final Options options;
  private final List<Given> given;
  private final List<String> operands;

  Arguments(Options options, List<Given> given, List<String> operands) {
    this.options = options;
    this.given = List.copyOf(given);
    this.operands = List.copyOf(operands);
  }

  /** One use of an option, spelt with its dashes. The value is empty if it has none. */
  public record Given(List<String> names, String spelling, String value) {
    public boolean is(String name) {
      return names.contains(name);
    }
  }

  public List<String> operands() {
    return operands;
  }

  /** Returns every option in the order given, for commands where that order matters. */
  public List<Given> given() {
    return given;
  }

  public boolean has(String name) {
    return value(name) != null;
  }

  /** Returns the last value given, or null. */
  public @Nullable String value(String name) {
    List<String> values = values(name);
    return values.isEmpty() ? null : values.get(values.size() - 1);
  }

  public String value(String name, String otherwise) {
    String value = value(name);
    return value == null ? otherwise : value;
  }

  public List<String> values(String name) {
    options.declared(name);
    return given.stream().filter(each -> each.is(name)).map(Given::value).toList();
  }

  /** Of options that override each other, returns the name of the last one given, or {@code ""}. */
  public String lastOf(String... names) {
    for (int i = given.size() - 1; i >= 0; i--) {
      for (String name : names) {
        if (given.get(i).is(name)) {
          return name;
        }
      }
    }
    return "";
  }

  /** Returns the option's value as a whole number of at least 0. */
  public long count(String name, long otherwise) {
    String value = value(name);
    return value == null ? otherwise : Quantities.count(value);
  }

  /** Returns the operands, or fails if there are too few or too many. */
  public List<String> operands(int least, int most) {
    if (operands.size() < least) {
      throw new CommandFailure("missing operand");
    }
    if (operands.size() > most) {
      throw new CommandFailure("extra operand '" + operands.get(most) + "'");
    }
    return operands;
  }

  public List<String> operands(int least) {
    return operands(least, Integer.MAX_VALUE);
  }
}
