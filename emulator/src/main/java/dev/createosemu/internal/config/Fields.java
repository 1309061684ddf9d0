package dev.createosemu.internal.config;

import dev.createosemu.internal.text.Nearest;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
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
    optional(name)
        .ifPresent(
            value ->
                value.read(
                    it -> {
                      reading.accept(it);
                      return it;
                    }));
    return this;
  }

  /** Returns the target as the key changes it, if it is there. */
  <T> T apply(String name, T target, BiFunction<T, Value, T> change) {
    return optional(name).map(value -> value.read(it -> change.apply(target, it))).orElse(target);
  }

  /** As {@link #apply}, for a key that would mean something else if it were taken as absent. */
  <T> T applyRefusingNull(String name, T target, BiFunction<T, Value, T> change) {
    Value value = object.child(name);
    if (value.node().isNull()) {
      throw new BadValueException(
          value, value.path() + " is empty; give it a value, or leave the key out");
    }
    return apply(name, target, change);
  }

  /** Reads text from a key, or any bytes from its {@code _base64} twin. */
  byte[] bytes(String name) {
    atMostOneOf(name, name + "_base64");
    return optional(name + "_base64")
        .map(Value::base64)
        .orElseGet(
            () -> optional(name).map(Value::text).orElse("").getBytes(StandardCharsets.UTF_8));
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
            () -> new BadValueException(object, object.child(name).path() + " is required"));
  }

  /** Reads a number of bytes, which is 0 if absent. */
  public long size(String name) {
    return optional(name).map(Value::size).orElse(0L);
  }

  void atMostOneOf(String... names) {
    List<String> given = Stream.of(names).filter(object.node()::hasNonNull).toList();
    if (given.size() > 1) {
      throw new BadValueException(
          object.child(given.get(1)),
          object.child(given.get(0)).path() + " and " + given.get(1) + " cannot be combined");
    }
  }

  /** Returns the object's only key, which must be one of these. */
  String onlyOneOf(List<String> kinds) {
    allowing(kinds.toArray(String[]::new));
    return theOneOf(kinds);
  }

  /** Returns the one of these keys that the object has. */
  String theOneOf(List<String> kinds) {
    List<String> given = names().stream().filter(kinds::contains).toList();
    if (given.size() != 1) {
      throw new BadValueException(
          object, "%s needs exactly one of %s".formatted(object.place(), String.join(", ", kinds)));
    }
    return given.get(0);
  }

  public void end() {
    for (String name : names()) {
      if (!asked.contains(name)) {
        throw new BadValueException(
            object.child(name),
            "unknown key \"%s\"%s; the keys here are %s"
                .formatted(
                    object.child(name).path(),
                    Nearest.hint(name, asked),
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
