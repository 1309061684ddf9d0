package dev.createosemu.internal.simulated.shell.syntax;

import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Operator.ChangeCase;
import dev.createosemu.internal.simulated.shell.syntax.Operator.Fallback;
import dev.createosemu.internal.simulated.shell.syntax.Operator.Plain;
import dev.createosemu.internal.simulated.shell.syntax.Operator.Replace;
import dev.createosemu.internal.simulated.shell.syntax.Operator.Slice;
import dev.createosemu.internal.simulated.shell.syntax.Operator.Transform;
import dev.createosemu.internal.simulated.shell.syntax.Operator.Trim;
import dev.createosemu.internal.simulated.shell.syntax.Operator.Where;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.ArithmeticExpansion;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.BadSubstitution;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.BareParameter;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.CommandSubstitution;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.Literal;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.Parameter;
import dev.createosemu.internal.text.Ascii;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what follows a dollar sign. */
final class ExpansionParser {
  private static final String SPECIAL_PARAMETERS = "@*#?-$!";

  private final Parser parser;
  private final Source source;
  private final boolean inQuotes;
  private final boolean extended;
  private final int line;

  ExpansionParser(Parser parser, boolean inQuotes) {
    this.parser = parser;
    this.source = parser.source;
    this.inQuotes = inQuotes;
    this.extended = parser.has(Trait.EXTENDED_PARAMETERS);
    this.line = source.line();
  }

  /** Returns a {@link Literal} if the dollar sign starts nothing. */
  WordPart expansion() {
    if (source.at("(")) {
      return parenthesized();
    }
    if (source.skip("{")) {
      return braced();
    }
    if (parser.has(Trait.EXTENDED_ARITHMETIC) && source.skip("[")) {
      Word expression = parser.words().arithmetic("]");
      parser.tokens.close("]", line);
      return new ArithmeticExpansion(expression);
    }
    String name = Ascii.isDigit(source.peek()) ? String.valueOf(source.take()) : name();
    return name.isEmpty() ? new Literal("$") : new BareParameter(name);
  }

  private WordPart parenthesized() {
    int start = source.position();
    if (source.skip("((")) {
      Word expression = parser.words().arithmetic(")");
      if (source.at("))") || !parser.has(Trait.EXTENDED_ARITHMETIC)) {
        parser.tokens.close("))", line);
        return new ArithmeticExpansion(expression);
      }
    }
    source.moveTo(start + 1);
    return new CommandSubstitution(parser.substitution());
  }

  private WordPart braced() {
    int start = source.position();
    Parameter parameter = source.at("#") ? length() : null;
    if (parameter == null) {
      source.moveTo(start);
      parameter = parameter();
    }
    if (parameter != null && source.skip("}")) {
      return parameter;
    }
    parser.words().operand("}", inQuotes);
    parser.tokens.close("}", line);
    return new BadSubstitution("${" + source.since(start));
  }

  private @Nullable Parameter length() {
    source.skip("#");
    String name = name();
    Word subscript = subscript(name);
    boolean complete = !name.isEmpty() && source.at("}");
    return complete ? new Parameter(name, subscript, false, Plain.LENGTH) : null;
  }

  private @Nullable Parameter parameter() {
    boolean indirect =
        extended
            && source.at("!")
            && (Names.isNamePart(source.peek(1)) || source.at("!#") || source.at("!@"))
            && source.skip("!");
    String name = name();
    if (indirect && Names.isName(name) && (source.at("*}") || source.at("@}"))) {
      return new Parameter(name, Word.literal(String.valueOf(source.take())), false, Plain.NAMES);
    }
    Word subscript = subscript(name);
    boolean whole = subscript != null && List.of("@", "*").contains(subscript.text());
    if (indirect && whole && source.at("}")) {
      return new Parameter(name, subscript, false, Plain.KEYS);
    }
    Operator operator = name.isEmpty() ? null : operator();
    return operator == null ? null : new Parameter(name, subscript, indirect, operator);
  }

  private String name() {
    if (source.atAnyOf(SPECIAL_PARAMETERS)) {
      return String.valueOf(source.take());
    }
    return source.takeWhile(Ascii.isDigit(source.peek()) ? Ascii::isDigit : Names::isNamePart);
  }

  private @Nullable Word subscript(String name) {
    if (!extended || !Names.isName(name) || source.at("[]") || !source.skip("[")) {
      return null;
    }
    Word subscript = parser.words().subscript();
    parser.tokens.close("]", line);
    return subscript;
  }

  private @Nullable Operator operator() {
    if (source.at("}")) {
      return Plain.VALUE;
    }
    boolean colon = source.skip(":");
    if (source.atAnyOf("-=?+")) {
      return new Fallback(source.take(), colon, parser.words().operand("}", inQuotes));
    }
    if (!colon && source.atAnyOf("#%")) {
      char kind = source.take();
      return new Trim(kind == '%', source.skip(String.valueOf(kind)), pattern("}"));
    }
    if (!parser.has(Trait.COMMON_EXTENSIONS)) {
      return null;
    }
    if (colon) {
      return slice();
    }
    if (source.skip("/")) {
      return replace();
    }
    return extended ? extendedOperator() : null;
  }

  private @Nullable Operator extendedOperator() {
    if (source.atAnyOf("^,~")) {
      char kind = source.take();
      return new ChangeCase(kind, source.skip(String.valueOf(kind)), pattern("}"));
    }
    return source.skip("@") && source.atAnyOf("QEPAKkaUuL") ? new Transform(source.take()) : null;
  }

  private @Nullable Operator slice() {
    if (source.at("}")) {
      return null;
    }
    Word offset = parser.words().arithmetic(":}");
    return new Slice(offset, source.skip(":") ? parser.words().arithmetic("}") : null);
  }

  private Operator replace() {
    Where where = Where.FIRST;
    if (source.atAnyOf(extended ? "/#%" : "/")) {
      char kind = source.take();
      where = kind == '/' ? Where.EVERYWHERE : kind == '#' ? Where.START : Where.END;
    }
    boolean ofSlashes = where == Where.EVERYWHERE && source.skip("/");
    Word pattern = pattern("/}");
    if (ofSlashes) {
      pattern = Parser.operand("/" + pattern.text(), parser.context);
    }
    return new Replace(where, pattern, source.skip("/") ? pattern("}") : Word.EMPTY);
  }

  /** Quotes count within a pattern even if the whole expansion is in double quotes. */
  private Word pattern(String ends) {
    return parser.words().operand(ends, false);
  }
}
