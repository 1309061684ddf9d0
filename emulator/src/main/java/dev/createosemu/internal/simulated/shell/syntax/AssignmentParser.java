package dev.createosemu.internal.simulated.shell.syntax;

import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads assignments. */
final class AssignmentParser {
  private final Parser parser;
  private final Source source;

  AssignmentParser(Parser parser) {
    this.parser = parser;
    this.source = parser.source;
  }

  /** What stands between a name and its value. */
  private record Head(@Nullable Word subscript, boolean append) {}

  /** Returns null, having read nothing, if the next word is no assignment. */
  @Nullable Assignment assignment() {
    int start = source.position();
    String name = source.takeWhile(Names::isNamePart);
    Head head = Names.isName(name) ? head() : null;
    if (head == null) {
      source.moveTo(start);
      return null;
    }
    int valueStart = source.position();
    List<Assignment.Element> elements = atArray() ? inParentheses(this::element) : null;
    Word value = parser.words().optional();
    if (elements != null && !value.text().isEmpty()) {
      // Text after the parenthesis makes the whole a string.
      source.moveTo(valueStart);
      elements = null;
      value = flattened("");
    }
    return new Assignment(name, head.subscript, head.append, value, elements, source.since(start));
  }

  /** Reads the like of {@code y=(1+2)*3} as a word; null, having read nothing, for any other. */
  @Nullable Word arrayLookalike() {
    int start = source.position();
    if (Names.isName(source.takeWhile(Names::isNamePart)) && head() != null && atArray()) {
      return flattened(source.since(start));
    }
    source.moveTo(start);
    return null;
  }

  private @Nullable Head head() {
    int start = source.position();
    boolean extended = parser.has(Trait.ARRAYS);
    Word subscript = extended && source.skip("[") ? parser.words().subscript() : null;
    if (subscript == null || source.skip("]")) {
      boolean append = extended && source.skip("+");
      if (source.skip("=")) {
        return new Head(subscript, append);
      }
    }
    source.moveTo(start);
    return null;
  }

  private boolean atArray() {
    return parser.has(Trait.ARRAYS) && source.at("(");
  }

  private Word flattened(String start) {
    String inside = Printer.join(inParentheses(() -> parser.words().required()), " ");
    String rest = parser.words().optional().text();
    return Parser.operand(start + "(" + inside + ")" + rest, parser.context);
  }

  private Assignment.Element element() {
    Head head = source.at("[") ? head() : null;
    return head == null
        ? new Assignment.Element(null, false, parser.words().required())
        : new Assignment.Element(head.subscript, head.append, parser.words().optional());
  }

  private <T> List<T> inParentheses(Supplier<T> reader) {
    int line = source.line();
    List<T> items = new ArrayList<>();
    source.skip("(");
    parser.skipNewlines();
    while (!source.at(")") && !source.isAtEnd()) {
      if (!parser.tokens.atWord()) {
        throw parser.tokens.unexpected().confinedToItsLine();
      }
      items.add(reader.get());
      parser.skipNewlines();
    }
    parser.tokens.close(")", line);
    return items;
  }
}
