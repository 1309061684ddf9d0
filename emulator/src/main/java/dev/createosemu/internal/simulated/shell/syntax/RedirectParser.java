package dev.createosemu.internal.simulated.shell.syntax;

import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.Quoted;
import dev.createosemu.internal.text.Ascii;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads redirections, and later the bodies of here-documents. */
final class RedirectParser {
  private final Parser parser;
  private final Source source;
  private final boolean extended;

  RedirectParser(Parser parser) {
    this.parser = parser;
    this.source = parser.source;
    this.extended = parser.has(Trait.EXTENDED_REDIRECTIONS);
  }

  /** Returns null, having read only blanks, if no redirection comes next. */
  @Nullable Redirect redirect() {
    parser.tokens.skipBlanks();
    int start = source.position();
    String variable = extended && source.at("{") ? variable() : null;
    String digits = variable == null ? source.takeWhile(Ascii::isDigit) : "";
    int fd = extended || digits.length() == 1 ? Names.smallNumber(digits) : -1;
    boolean prefixed = source.position() > start;
    boolean validPrefix = (fd >= 0 || variable != null) && !source.at("&");
    Redirect.Kind kind = prefixed && !validPrefix ? null : operator();
    if (kind == null) {
      source.moveTo(start);
      return null;
    }
    var redirect =
        new Redirect(kind, fd < 0 ? kind.usualFd() : fd, variable, parser.words().required());
    if (kind.isHereDocument()) {
      parser.awaitDocument(redirect);
    }
    return redirect;
  }

  void readDocument(Redirect redirect) {
    int line = source.line();
    String delimiter = redirect.delimiter();
    boolean quoted = !delimiter.equals(redirect.target().text());
    var body = new StringBuilder();
    String next = documentLine(redirect, quoted);
    while (next != null && !next.equals(delimiter)) {
      if (next.equals(delimiter + ")") && extended) {
        // bash lets the parenthesis of a command substitution follow the delimiter.
        source.moveTo(source.position() - (source.isAtLineStart() ? 2 : 1));
        break;
      }
      parser.context.process().checkSize(body.append(next).append('\n').length());
      next = documentLine(redirect, quoted);
    }
    if (next == null && extended) {
      parser.context.report(
          source.line() - (source.isAtLineStart() ? 1 : 0),
          "warning: here-document at line %s delimited by end-of-file (wanted `%s')"
              .formatted(Math.max(1, line - 1), delimiter));
    }
    String text = body.toString();
    redirect.setDocument(
        quoted
            ? new Word(List.of(new Quoted(text)), text)
            : Parser.template(text, line, parser.context));
  }

  private @Nullable String documentLine(Redirect redirect, boolean quoted) {
    if (source.isAtEnd()) {
      return null;
    }
    if (redirect.kind() == Redirect.Kind.INDENTED_HERE_DOCUMENT) {
      source.takeWhile(c -> c == '\t');
    }
    var line = new StringBuilder();
    while (!source.skip("\n") && !source.isAtEnd()) {
      if (!quoted && source.skip("\\\\")) {
        line.append("\\\\");
      } else if (quoted || !source.skip("\\\n")) {
        line.append(source.take());
      }
    }
    return line.toString();
  }

  private @Nullable String variable() {
    source.skip("{");
    String name = source.takeWhile(Names::isNamePart);
    return Names.isName(name) && source.skip("}") ? name : null;
  }

  private Redirect.@Nullable Kind operator() {
    if (!source.atAnyOf("<>&") || parser.tokens.atProcessSubstitution()) {
      return null;
    }
    for (Redirect.Kind kind : Redirect.Kind.values()) {
      if (kind.isIn(parser.context.dialect()) && source.skip(kind.operator)) {
        return kind;
      }
    }
    return null;
  }
}
