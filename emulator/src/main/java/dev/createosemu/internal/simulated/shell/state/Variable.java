package dev.createosemu.internal.simulated.shell.state;

import dev.createosemu.internal.simulated.shell.syntax.Quoting;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A value and its attributes. The value is null if the variable is only declared. */
public record Variable(@Nullable Value value, Set<Attribute> attributes) {
  public static final Variable UNSET = new Variable(null, Set.of());

  public static Variable of(String text) {
    return UNSET.with(text);
  }

  public static Variable of(List<String> elements) {
    return UNSET.with(IndexedArray.of(elements)).with(Attribute.INDEXED, true);
  }

  /** Returns what it expands to without a subscript, or null if that is unset. */
  public @Nullable String text() {
    return value == null ? null : value.first();
  }

  public boolean is(Attribute attribute) {
    return attributes.contains(attribute);
  }

  public boolean isArray() {
    return is(Attribute.INDEXED) || is(Attribute.ASSOCIATIVE);
  }

  public Variable with(String text) {
    return with(new Value.Scalar(text));
  }

  public Variable with(Value newValue) {
    return new Variable(newValue, attributes);
  }

  public Variable with(Attribute attribute, boolean present) {
    if (is(attribute) == present) {
      return this;
    }
    Set<Attribute> changed = EnumSet.of(attribute);
    changed.addAll(attributes);
    if (!present) {
      changed.remove(attribute);
    }
    return new Variable(value, changed);
  }

  public String attributeLetters() {
    var letters = new StringBuilder();
    attributes.forEach(attribute -> letters.append(attribute.letter()));
    return letters.toString();
  }

  /** Returns the command that would make this variable, as {@code declare -p} prints it. */
  public String declaration(String name, boolean utf8) {
    String flags = attributes.isEmpty() ? "-" : attributeLetters();
    return "declare -" + flags + " " + name + (value == null ? "" : "=" + quotedValue(utf8));
  }

  /** Returns a string in double quotes, or an array in parentheses. */
  public String quotedValue(boolean utf8) {
    if (value == null || value instanceof Value.Scalar) {
      return Quoting.doubled(Objects.requireNonNullElse(text(), ""), utf8);
    }
    var elements = new StringJoiner(" ", "(", is(Attribute.ASSOCIATIVE) ? " )" : ")");
    Iterator<String> values = value.values().iterator();
    for (String key : value.keys()) {
      String shown = Quoting.hasSpecial(key) ? Quoting.doubled(key, utf8) : key;
      elements.add("[" + shown + "]=" + Quoting.doubled(values.next(), utf8));
    }
    return elements.setEmptyValue("()").toString();
  }
}
