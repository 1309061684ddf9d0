package dev.createosemu.internal.simulated.commands.pattern.sed;

import dev.createosemu.internal.simulated.commands.regex.PosixRegex;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a command does. Where several commands take the same argument, a letter tells which. */
sealed interface Action {
  /** A command that takes no argument, such as {@code p} or {@code N}. */
  record Plain(char letter) implements Action {}

  /** An opening brace. If it does not apply, the instruction at {@code end} is the next. */
  record Block(int end) implements Action {}

  /** {@code b}, {@code t} or {@code T}. */
  record Branch(char letter, String label) implements Action {}

  /** {@code a}, {@code i} or {@code c}. The text ends in a newline unless it is empty. */
  record Text(char letter, String text) implements Action {}

  /** {@code r}, {@code R}, {@code w} or {@code W} with a file, or {@code e} with a command. */
  record External(char letter, String target) implements Action {}

  /** {@code q}, {@code Q} or {@code l}. The number is -1 if none was given. */
  record Numbered(char letter, long number) implements Action {}

  /** {@code y}. */
  record Transliterate(Map<String, String> characters) implements Action {}

  /** {@code s}. A null regex stands for the last one used. */
  record Substitute(@Nullable PosixRegex regex, Replacement replacement, Flags flags)
      implements Action {}

  /** The flags of {@code s} that do not concern its regex. */
  record Flags(
      long occurrence, boolean global, boolean print, boolean execute, @Nullable String file) {}
}
