package dev.createosemu.internal.simulated.commands.pattern.sed;

import dev.createosemu.internal.simulated.commands.regex.PosixRegex;
import org.jspecify.annotations.Nullable;

/** A test of the present line. */
sealed interface Address {
  boolean matches(Position position);

  /** What addresses can ask about the present line. */
  interface Position {
    long lineNumber();

    boolean isLastLine();

    /** Tests the pattern space. Null stands for the last regex used. */
    boolean matches(@Nullable PosixRegex regex);
  }

  record Line(long number) implements Address {
    @Override
    public boolean matches(Position position) {
      return position.lineNumber() == number;
    }
  }

  /** {@code first~step}. */
  record Every(long first, long step) implements Address {
    @Override
    public boolean matches(Position position) {
      return position.lineNumber() >= first && (position.lineNumber() - first) % step == 0;
    }
  }

  record Last() implements Address {
    @Override
    public boolean matches(Position position) {
      return position.isLastLine();
    }
  }

  record Matching(@Nullable PosixRegex regex) implements Address {
    @Override
    public boolean matches(Position position) {
      return position.matches(regex);
    }
  }

  /** {@code +N}, or {@code ~N} for the next multiple. It has a meaning only as a range's end. */
  record Relative(long count, boolean toMultiple) implements Address {
    long lastLine(long firstLine) {
      if (!toMultiple || count == 0) {
        return firstLine + count;
      }
      return firstLine + Math.floorMod(-firstLine, count);
    }

    @Override
    public boolean matches(Position position) {
      return true;
    }
  }
}
