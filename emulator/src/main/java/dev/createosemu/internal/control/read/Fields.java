package dev.createosemu.internal.control.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** An object whose keys are read one by one. {@link #end} refuses any that nobody asked for. */
public final class Fields {
  private final Value object;
  private final List<String> asked = new ArrayList<>();

  Fields(Value object) {
    this.object = object;
  }

  /** A null counts as absent. */
  public Optional<Value> optional(String name) {
    asked.add(name);
    return object.node().hasNonNull(name) ? Optional.of(object.child(name)) : Optional.empty();
  }

  public Fields with(String name, Consumer<Value> reading) {
    optional(name).ifPresent(reading);
    return this;
  }

  /** Refuses every key but these, before any is read: a misspelt key is not reported as missing. */
  public Fields allowing(String... names) {
    asked.addAll(List.of(names));
    end();
    return this;
  }

  public Value required(String name) {
    return optional(name)
        .orElseThrow(
            () -> new IllegalArgumentException(object.child(name).path() + " is required"));
  }

  /** Reads a number of bytes, which is 0 if absent. */
  public long size(String name) {
    return optional(name).map(Value::size).orElse(0L);
  }

  void atMostOneOf(String... names) {
    List<String> given = Stream.of(names).filter(object.node()::hasNonNull).toList();
    if (given.size() > 1) {
      throw new IllegalArgumentException(
          object.child(given.get(0)).path() + " and " + given.get(1) + " cannot be combined");
    }
  }

  /** Returns the object's only key, which must be one of these. */
  String onlyOneOf(List<String> kinds) {
    allowing(kinds.toArray(String[]::new));
    if (names().size() != 1) {
      throw new IllegalArgumentException(
          "%s needs exactly one of %s".formatted(object.place(), String.join(", ", kinds)));
    }
    return names().get(0);
  }

  public void end() {
    for (String name : names()) {
      if (!asked.contains(name)) {
        throw new IllegalArgumentException(
            "unknown key \"%s\"; the keys here are %s"
                .formatted(
                    object.child(name).path(),
                    String.join(", ", asked.stream().distinct().toList())));
      }
    }
  }

  List<String> names() {
    List<String> names = new ArrayList<>();
    object.node().fieldNames().forEachRemaining(names::add);
    return names;
  }
}
