package dev.createosemu.internal.simulated.shell.expand;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.os.Rope;
import dev.createosemu.internal.simulated.shell.state.AssociativeArray;
import dev.createosemu.internal.simulated.shell.state.Attribute;
import dev.createosemu.internal.simulated.shell.state.IndexedArray;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.state.Value;
import dev.createosemu.internal.simulated.shell.state.Variable;
import dev.createosemu.internal.simulated.shell.state.Variables;
import dev.createosemu.internal.simulated.shell.syntax.Assignment;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import dev.createosemu.internal.simulated.shell.syntax.Parser;
import dev.createosemu.internal.simulated.shell.syntax.Word;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads and assigns variables as scripts do: through references, subscripts and attributes. */
public final class VariableAccess {
  private static final int LONGEST_REFERENCE_CHAIN = 8;
  private static final int NANOS_PER_ASSIGNMENT = 700;

  private final ShellState state;
  private final Variables table;
  private final Expander expander;

  /** An element of an array assignment, after expansion. */
  public record Element(@Nullable String subscript, boolean append, String value) {}

  VariableAccess(ShellState state, Expander expander) {
    this.state = state;
    this.table = state.variables();
    this.expander = expander;
  }

  /** Reads {@code name} or {@code name[subscript]} from a value; null if it is neither. */
  public @Nullable Reference parse(String text) {
    int length = Names.nameLength(text);
    if (length > 0 && length == text.length()) {
      return Reference.to(text);
    }
    boolean subscripted = length > 0 && text.startsWith("[", length) && text.endsWith("]");
    if (!subscripted || !state.has(Trait.ARRAYS)) {
      return null;
    }
    Word subscript = Parser.operand(text.substring(length + 1, text.length() - 1), state);
    state.process().descend();
    try {
      return new Reference(text.substring(0, length), expander.quotedText(subscript));
    } finally {
      state.process().ascend();
    }
  }

  /** As {@link #parse}, but fails. */
  public Reference require(String text) {
    Reference reference = parse(text);
    if (reference == null) {
      throw state.failure(Message.BAD_NAME, text);
    }
    return reference;
  }

  /** Follows name references to what they finally name. */
  public Reference resolve(Reference start) {
    Reference reference = start;
    for (int hops = 0; hops < LONGEST_REFERENCE_CHAIN; hops++) {
      String target = table.referenceTarget(reference.name());
      if (target == null) {
        return reference;
      }
      Reference next = require(target);
      reference =
          reference.subscript() == null ? next : new Reference(next.name(), reference.subscript());
    }
    throw new CommandFailure("warning: " + start.name() + ": circular name reference");
  }

  /** Returns a variable's text or one element, or null if that is unset. */
  public @Nullable String get(Reference unresolved) {
    Reference reference = resolve(unresolved);
    Variable variable = table.get(reference.name());
    String subscript = reference.subscript();
    if (subscript == null) {
      return variable.text();
    }
    if (variable.is(Attribute.ASSOCIATIVE)) {
      return AssociativeArray.from(variable.value()).get(subscript);
    }
    IndexedArray array = IndexedArray.from(variable.value());
    long index = index(array, subscript);
    if (index < 0) {
      state.report(reference.name() + ": bad array subscript");
    }
    return array.get(index);
  }

  /** Whether the variable has been assigned to, if only an empty array. */
  boolean hasValue(Reference reference) {
    return table.get(resolve(reference).name()).value() != null;
  }

  /** As {@code test -v}. */
  public boolean isSet(String text) {
    int position = Names.smallNumber(text);
    Reference reference = parse(text);
    if (reference == null) {
      return position >= 0 && position <= state.arguments().size();
    }
    Value value = table.get(resolve(reference).name()).value();
    return reference.isList() ? value != null && value.size() > 0 : get(reference) != null;
  }

  public void set(String name, String value) {
    set(Reference.to(name), value, false);
  }

  public void set(Reference unresolved, String value, boolean append) {
    state.process().spend(NANOS_PER_ASSIGNMENT);
    Reference reference = resolve(unresolved);
    Variable variable = writable(reference.name());
    if (reference.subscript() != null || variable.isArray()) {
      String subscript = Objects.requireNonNullElse(reference.subscript(), "0");
      variable = withElement(reference.name(), variable, new Element(subscript, append, value));
    } else if (append && variable.value() instanceof Value.Scalar old && !isConverted(variable)) {
      variable = variable.with(new Value.Scalar(Rope.concat(state.process(), old.text(), value)));
    } else {
      variable = variable.with(convert(variable, append ? variable.text() : null, value));
    }
    boolean exports = state.isOn(Option.ALLEXPORT);
    table.put(reference.name(), exports ? variable.with(Attribute.EXPORTED, true) : variable);
  }

  public void setArray(String name, List<String> values) {
    setArray(name, values.stream().map(value -> new Element(null, false, value)).toList(), false);
  }

  public void setArray(String unresolved, List<Element> elements, boolean append) {
    String name = resolve(Reference.to(unresolved)).name();
    Variable variable = writable(name);
    if (variable.is(Attribute.ASSOCIATIVE)) {
      variable = variable.with(AssociativeArray.from(append ? variable.value() : null));
      for (Element element : keyed(name, elements)) {
        state.process().step();
        variable = withElement(name, variable, element);
      }
      table.put(name, variable);
      return;
    }
    IndexedArray array = IndexedArray.from(append ? variable.value() : null);
    long index = array.end();
    for (Element element : elements) {
      state.process().step();
      index = element.subscript == null ? index : validIndex(name, array, element.subscript);
      String old = element.append ? array.get(index) : null;
      array = array.with(index++, convert(variable, old, element.value));
      state.process().checkSize(array.bytes());
    }
    table.put(name, variable.with(array).with(Attribute.INDEXED, true));
  }

  /** Expands the elements of {@code name=(...)}. */
  public List<Element> expand(List<Assignment.Element> written, boolean associative) {
    List<Element> elements = new ArrayList<>();
    var meter = new Meter(state.process());
    for (Assignment.Element element : written) {
      String subscript = element.subscript() == null ? null : expander.text(element.subscript());
      List<String> values =
          subscript == null && !associative
              ? expander.fields(List.of(element.value()))
              : List.of(expander.assignedValue(element.value()));
      for (String value : values) {
        meter.copied(value.length());
        meter.addedItem();
        elements.add(new Element(subscript, element.append(), value));
      }
    }
    return elements;
  }

  public boolean isAssociative(String name) {
    return table.get(resolve(Reference.to(name)).name()).is(Attribute.ASSOCIATIVE);
  }

  /** Removes a variable or an element, without following a name reference. */
  public void unset(Reference reference) {
    String name = reference.name();
    Variable variable = table.get(name);
    String subscript = reference.subscript();
    if (variable.is(Attribute.READ_ONLY)) {
      throw state.failure(Message.CANNOT_UNSET, name);
    }
    if (subscript == null || (!variable.isArray() && subscript.equals("0"))) {
      table.remove(name);
    } else if (variable.value() instanceof AssociativeArray array) {
      table.put(name, variable.with(array.without(subscript)));
    } else if (variable.value() instanceof IndexedArray array) {
      IndexedArray rest =
          reference.isList()
              ? IndexedArray.EMPTY
              : array.without(validIndex(name, array, subscript));
      table.put(name, variable.with(rest));
    }
  }

  /** Returns the variable, or fails if it is read-only. */
  public Variable writable(String name) {
    Variable variable = table.get(name);
    if (variable.is(Attribute.READ_ONLY)) {
      throw state.failure(Message.READ_ONLY, name);
    }
    return variable;
  }

  /** Without subscripts, the words of an associative array are keys and values in turn. */
  private static List<Element> keyed(String name, List<Element> elements) {
    if (elements.isEmpty() || elements.get(0).subscript != null) {
      for (Element element : elements) {
        if (element.subscript == null) {
          throw new CommandFailure(
              "%s: %s: must use subscript when assigning associative array"
                  .formatted(name, element.value));
        }
      }
      return elements;
    }
    List<Element> pairs = new ArrayList<>();
    for (int i = 0; i < elements.size(); i += 2) {
      String value = i + 1 < elements.size() ? elements.get(i + 1).value : "";
      pairs.add(new Element(elements.get(i).value, false, value));
    }
    return pairs;
  }

  private Variable withElement(String name, Variable variable, Element element) {
    String subscript = Objects.requireNonNull(element.subscript);
    if (variable.is(Attribute.ASSOCIATIVE)) {
      if (subscript.isEmpty()) {
        throw badSubscript(name, subscript);
      }
      AssociativeArray array = AssociativeArray.from(variable.value());
      String old = element.append ? array.get(subscript) : null;
      return variable.with(array.with(subscript, convert(variable, old, element.value)));
    }
    IndexedArray array = IndexedArray.from(variable.value());
    long index = validIndex(name, array, subscript);
    String value = convert(variable, element.append ? array.get(index) : null, element.value);
    return variable.with(array.with(index, value)).with(Attribute.INDEXED, true);
  }

  private static boolean isConverted(Variable variable) {
    return variable.is(Attribute.INTEGER)
        || variable.is(Attribute.UPPER_CASE)
        || variable.is(Attribute.LOWER_CASE);
  }

  /** Applies the attributes to a new value, which is added to the old one if there is one. */
  private String convert(Variable variable, @Nullable String old, String value) {
    if (variable.is(Attribute.INTEGER)) {
      return Long.toString(
          (old == null ? 0 : expander.arithmetic(old)) + expander.arithmetic(value));
    }
    String text = value;
    if (old != null) {
      new Meter(state.process()).copied((long) old.length() + value.length());
      text = old + value;
    }
    boolean upper = variable.is(Attribute.UPPER_CASE);
    return upper || variable.is(Attribute.LOWER_CASE)
        ? Strings.changeCase(state, text, upper ? '^' : ',', true, character -> true)
        : text;
  }

  private long validIndex(String name, IndexedArray array, String subscript) {
    long index = index(array, subscript);
    if (index < 0) {
      throw badSubscript(name, subscript);
    }
    return index;
  }

  private long index(IndexedArray array, String subscript) {
    long index = expander.arithmetic(subscript);
    return index < 0 ? index + array.end() : index;
  }

  private static CommandFailure badSubscript(String name, String subscript) {
    return new CommandFailure(name + "[" + subscript + "]: bad array subscript");
  }
}
