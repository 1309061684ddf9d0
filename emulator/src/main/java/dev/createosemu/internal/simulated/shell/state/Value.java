package dev.createosemu.internal.simulated.shell.state;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a variable holds. Values never change, so a subshell shares them at no cost. */
public sealed interface Value permits Value.Scalar, IndexedArray, AssociativeArray {
  /** Roughly what the JVM spends on an element besides its text. */
  int ELEMENT_OVERHEAD_BYTES = 64;

  /** Returns what the variable expands to without a subscript. */
  @Nullable String first();

  List<String> keys();

  List<String> values();

  int size();

  long bytes();

  /** A plain string, which can also be read as an array of one. */
  record Scalar(CharSequence text) implements Value {
    @Override
    public String first() {
      return text.toString();
    }

    @Override
    public List<String> keys() {
      return List.of("0");
    }

    @Override
    public List<String> values() {
      return List.of(first());
    }

    @Override
    public int size() {
      return 1;
    }

    @Override
    public long bytes() {
      return text.length();
    }
  }
}
