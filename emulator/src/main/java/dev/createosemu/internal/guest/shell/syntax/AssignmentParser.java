package dev.createosemu.internal.guest.shell.syntax;

import dev.createosemu.internal.guest.shell.syntax.Dialect.Trait;
import java.util.ArrayList;
import java.util.List;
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
    boolean array = parser.has(Trait.ARRAYS) && source.skip("(");
    List<Assignment.Element> elements = array ? elements() : null;
    Word value = array ? Word.EMPTY : parser.words().optional();
    return new Assignment(name, head.subscript, head.append, value, elements, source.since(start));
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

  private List<Assignment.Element> elements() {
    int line = source.line();
    List<Assignment.Element> elements = new ArrayList<>();
    parser.skipNewlines();
    while (!source.at(")") && !source.isAtEnd()) {
      Head head = source.at("[") ? head() : null;
      elements.add(
          head == null
              ? new Assignment.Element(null, false, parser.words().required())
              : new Assignment.Element(head.subscript, head.append, parser.words().optional()));
      parser.skipNewlines();
    }
    parser.tokens.close(")", line);
    return elements;
  }
}
