package dev.createosemu.internal.simulated.shell.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A piece of a {@link Word}. */
public sealed interface WordPart {
  /** Text without quotes of its own. */
  record Literal(String text) implements WordPart {}

  /** Text in single quotes, or after a backslash. */
  record Quoted(String text) implements WordPart {}

  /** What lies between double quotes. */
  record DoubleQuoted(List<WordPart> parts) implements WordPart {}

  /** {@code $name}, without braces. */
  record BareParameter(String name) implements WordPart {}

  /** A parameter in braces. It is indirect after an exclamation mark. */
  record Parameter(String name, @Nullable Word subscript, boolean indirect, Operator operator)
      implements WordPart {}

  /** Something malformed, which is an error only once it is expanded. */
  record BadSubstitution(String text) implements WordPart {}

  /** {@code $( list )}. */
  record CommandSubstitution(Statement body) implements WordPart {}

  /** A command in backquotes, which is parsed when it runs. */
  record Backquoted(String script) implements WordPart {}

  /** {@code $(( expression ))}. */
  record ArithmeticExpansion(Word expression) implements WordPart {}

  /** {@code <( list )}, which is read from, or {@code >( list )}. */
  record ProcessSubstitution(boolean readable, Statement body) implements WordPart {}

  /** An assignment that is the whole of an argument of {@code local} or its like. */
  record Declared(Assignment assignment) implements WordPart {}
}
