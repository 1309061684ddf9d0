package dev.createosemu.internal.simulated.shell.syntax;

import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.Backquoted;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.DoubleQuoted;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.Literal;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.ProcessSubstitution;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.Quoted;
import java.util.ArrayList;
import java.util.List;

/** Reads one word, with its quotes and expansions. An instance serves once. */
final class WordParser {
  private final Parser parser;
  private final Source source;
  private final List<WordPart> parts = new ArrayList<>(2);
  private final StringBuilder literal = new StringBuilder();
  private int openBrackets;

  /** The rules of a place where words occur. */
  private enum Mode {
    WORD(false, ""),
    /** A word in which extended globs are understood. */
    PATTERN(false, "()"),
    REGEX(false, "()"),
    OPERAND(false, ""),
    SUBSCRIPT(false, "[]"),
    STRING(true, ""),
    /** The operand of an expansion that is itself in double quotes. */
    QUOTED_OPERAND(true, ""),
    ARITHMETIC(true, "()[]"),
    HERE_DOCUMENT(true, "");

    final boolean quoted;

    /** Pairs of characters between which nothing ends the word. */
    final String brackets;

    Mode(boolean quoted, String brackets) {
      this.quoted = quoted;
      this.brackets = brackets;
    }

    boolean escapes(int c) {
      return !quoted
          || "$`\\".indexOf(c) >= 0
          || (c == '"' && this != HERE_DOCUMENT)
          || (c == '}' && this == QUOTED_OPERAND);
    }
  }

  WordParser(Parser parser) {
    this.parser = parser;
    this.source = parser.source;
  }

  Word required() {
    if (!parser.tokens.atWord()) {
      throw parser.tokens.unexpected();
    }
    return optional();
  }

  /** Reads the word that starts right here, which may be empty. */
  Word optional() {
    return parser.context.hasExtendedGlobs() ? pattern() : read(Mode.WORD, Tokens.METACHARACTERS);
  }

  Word pattern() {
    return read(Mode.PATTERN, Tokens.METACHARACTERS);
  }

  Word regex() {
    return read(Mode.REGEX, " \t\n;&<>)");
  }

  Word subscript() {
    return read(Mode.SUBSCRIPT, "]\n");
  }

  Word arithmetic(String ends) {
    return read(Mode.ARITHMETIC, ends);
  }

  Word operand(String ends, boolean inQuotes) {
    return read(inQuotes ? Mode.QUOTED_OPERAND : Mode.OPERAND, ends);
  }

  Word hereDocument() {
    return read(Mode.HERE_DOCUMENT, "");
  }

  private Word read(Mode mode, String ends) {
    int start = source.position();
    parser.tokens.countNode();
    while (!source.isAtEnd()) {
      if ((mode == Mode.WORD || mode == Mode.PATTERN) && parser.tokens.atProcessSubstitution()) {
        boolean readable = source.take() == '<';
        source.take();
        add(new ProcessSubstitution(readable, parser.nested(parser::substitution)));
      } else if (openBrackets == 0 && source.atAnyOf(ends) && !opensExtendedGlob(mode)) {
        break;
      } else {
        readPart(mode);
      }
    }
    endLiteral();
    return new Word(parts, source.since(start));
  }

  private boolean opensExtendedGlob(Mode mode) {
    return mode == Mode.PATTERN
        && source.at("(")
        && !literal.isEmpty()
        && "?*+@!".indexOf(literal.charAt(literal.length() - 1)) >= 0;
  }

  private void readPart(Mode mode) {
    char next = source.take();
    if (next == '\\') {
      escape(mode);
    } else if (next == '\'' && !mode.quoted) {
      singleQuoted();
    } else if (next == '"' && mode != Mode.HERE_DOCUMENT) {
      doubleQuoted();
    } else if (next == '`') {
      backquoted(mode);
    } else if (next == '$') {
      dollar(mode);
    } else {
      int bracket = mode.brackets.indexOf(next);
      if (bracket >= 0) {
        openBrackets = Math.max(0, openBrackets + (bracket % 2 == 0 ? 1 : -1));
      }
      literal.append(next);
    }
  }

  private void escape(Mode mode) {
    if (source.skip("\n")) {
      return;
    }
    if (!source.isAtEnd() && mode.escapes(source.peek())) {
      add(new Quoted(String.valueOf(source.take())));
    } else {
      literal.append('\\');
    }
  }

  private void singleQuoted() {
    int line = source.line();
    add(new Quoted(source.takeWhile(c -> c != '\'')));
    parser.tokens.close("'", line);
  }

  private void doubleQuoted() {
    int line = source.line();
    List<WordPart> inner = parser.words().read(Mode.STRING, "\"").parts();
    parser.tokens.close("\"", line);
    if (inner.size() == 1 && inner.get(0) instanceof Literal only) {
      add(new Quoted(only.text()));
    } else {
      add(inner.isEmpty() ? new Quoted("") : new DoubleQuoted(inner));
    }
  }

  private void backquoted(Mode mode) {
    String escapable = mode == Mode.STRING ? "$`\\\"" : "$`\\";
    add(new Backquoted(escapedUpTo("`", escapable)));
  }

  /** Reads up to an unescaped closer, and drops the backslash before the given characters. */
  private String escapedUpTo(String closer, String unescaped) {
    int line = source.line();
    var text = new StringBuilder();
    while (!source.isAtEnd() && !source.at(closer)) {
      if (source.peek(0) == '\\' && source.peek(1) != Source.END) {
        source.take();
        text.append(source.atAnyOf(unescaped) ? "" : "\\");
      }
      text.append(source.take());
    }
    parser.tokens.close(closer, line);
    return text.toString();
  }

  private void dollar(Mode mode) {
    boolean mayQuote =
        (!mode.quoted || mode == Mode.QUOTED_OPERAND) && parser.has(Trait.DOLLAR_QUOTES);
    if (mayQuote && source.skip("'")) {
      var escapes = new Escapes(Escapes.Style.ANSI_C, Dialect.BASH, parser.context.isUtf8());
      String text = escapes.decode(escapedUpTo("'", ""));
      add(new Quoted(text.indexOf('\0') < 0 ? text : text.substring(0, text.indexOf('\0'))));
    } else if (mayQuote && source.skip("\"")) {
      doubleQuoted();
    } else {
      WordPart part = parser.nested(() -> new ExpansionParser(parser, mode.quoted).expansion());
      if (part instanceof Literal) {
        literal.append('$');
      } else {
        add(part);
      }
    }
  }

  private void add(WordPart part) {
    parser.tokens.countNode();
    endLiteral();
    parts.add(part);
  }

  private void endLiteral() {
    if (!literal.isEmpty()) {
      parts.add(new Literal(literal.toString()));
      literal.setLength(0);
    }
  }
}
