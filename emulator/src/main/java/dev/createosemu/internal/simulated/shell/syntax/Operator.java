package dev.createosemu.internal.simulated.shell.syntax;

import org.jspecify.annotations.Nullable;

/** What a parameter expansion does with the parameter. */
public sealed interface Operator {
  /** The operators that have no operand. */
  enum Plain implements Operator {
    VALUE,
    LENGTH,
    /** The subscripts of an array. */
    KEYS,
    /** The variables whose names start with the given one. The subscript says how they join. */
    NAMES
  }

  /** One of {@code - = ? +}. After a colon, an empty value counts as unset. */
  record Fallback(char kind, boolean colon, Word word) implements Operator {}

  /** {@code #}, {@code ##}, {@code %} or {@code %%}. */
  record Trim(boolean suffix, boolean longest, Word pattern) implements Operator {}

  /** {@code /pattern/replacement}. */
  record Replace(Where where, Word pattern, Word replacement) implements Operator {}

  /** Which matches a {@link Replace} takes. */
  enum Where {
    FIRST,
    EVERYWHERE,
    START,
    END
  }

  /** {@code :offset:length}. */
  record Slice(Word offset, @Nullable Word length) implements Operator {}

  /** One of {@code ^ , ~}, which is doubled to change every character. */
  record ChangeCase(char kind, boolean all, Word pattern) implements Operator {}

  /** An at sign and a letter. */
  record Transform(char letter) implements Operator {}
}
