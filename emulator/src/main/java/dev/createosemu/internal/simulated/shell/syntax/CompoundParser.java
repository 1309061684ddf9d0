package dev.createosemu.internal.simulated.shell.syntax;

import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Statement.ArithmeticCommand;
import dev.createosemu.internal.simulated.shell.syntax.Statement.ArithmeticFor;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Arm;
import dev.createosemu.internal.simulated.shell.syntax.Statement.ArmEnd;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Case;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Conditional;
import dev.createosemu.internal.simulated.shell.syntax.Statement.ForEach;
import dev.createosemu.internal.simulated.shell.syntax.Statement.FunctionDefinition;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Group;
import dev.createosemu.internal.simulated.shell.syntax.Statement.If;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Redirected;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Subshell;
import dev.createosemu.internal.simulated.shell.syntax.Statement.While;
import java.util.ArrayList;
import java.util.List;

/** Reads the commands that start with a keyword or a parenthesis. */
final class CompoundParser {
  private final Parser parser;
  private final Tokens tokens;
  private final Source source;
  private final int line;

  CompoundParser(Parser parser) {
    this.parser = parser;
    this.tokens = parser.tokens;
    this.source = parser.source;
    this.line = source.line();
  }

  Statement redirectedCommand(String keyword) {
    Statement body = tokens.at("(") ? parenthesized() : command(keyword);
    List<Redirect> redirects = new ArrayList<>();
    var reader = new RedirectParser(parser);
    for (Redirect next = reader.redirect(); next != null; next = reader.redirect()) {
      redirects.add(next);
    }
    return redirects.isEmpty() ? body : new Redirected(source.line(), body, redirects);
  }

  /** Reads what follows a function's name and parentheses. */
  Statement functionBody(String name) {
    parser.skipNewlines();
    boolean compound = tokens.at("(") || parser.context.dialect().isKeyword(tokens.peekWord());
    if (!compound && parser.has(Trait.EXTENDED_COMMANDS)) {
      throw tokens.unexpected();
    }
    return new FunctionDefinition(name, source.line(), parser.nested(parser::command));
  }

  private Statement command(String keyword) {
    int start = source.position();
    source.skip(keyword);
    return switch (keyword) {
      case "{" -> new Group(listUpTo("}"));
      case "if" -> ifCommand();
      case "while", "until" -> new While(keyword.equals("until"), listUpTo("do"), listUpTo("done"));
      case "for" -> tokens.at("((") ? arithmeticFor() : forEach(false);
      case "select" -> forEach(true);
      case "case" -> caseCommand();
      case "function" -> function();
      case "[[" -> {
        Condition condition = new ConditionParser(parser).condition();
        yield new Conditional(source.line(), condition);
      }
      case "coproc" -> throw tokens.unsupported("coproc");
      default -> {
        source.moveTo(start);
        throw tokens.unexpected();
      }
    };
  }

  private Statement parenthesized() {
    int start = source.position();
    if (parser.has(Trait.EXTENDED_ARITHMETIC) && source.skip("((")) {
      Word expression = parser.words().arithmetic(")");
      if (source.skip("))")) {
        return new ArithmeticCommand(line, expression);
      }
    }
    source.moveTo(start + 1);
    Statement body = parser.list();
    tokens.expect(")");
    return new Subshell(source.line(), body);
  }

  private Statement listUpTo(String keyword) {
    Statement list = parser.list();
    tokens.expectWord(keyword);
    return list;
  }

  private Statement ifCommand() {
    Statement condition = listUpTo("then");
    Statement then = parser.list();
    if (tokens.skipWord("elif")) {
      return new If(condition, then, parser.nested(this::ifCommand));
    }
    Statement otherwise = tokens.skipWord("else") ? parser.list() : null;
    tokens.expectWord("fi");
    return new If(condition, then, otherwise);
  }

  private Statement forEach(boolean select) {
    String name = parser.words().required().text();
    if (!Names.isName(name) && !parser.has(Trait.EXTENDED_COMMANDS)) {
      throw badLoopVariable();
    }
    parser.skipNewlines();
    List<Word> words = new ArrayList<>();
    if (tokens.skipWord("in")) {
      while (tokens.atWord()) {
        words.add(parser.words().required());
      }
    } else {
      words.add(Parser.operand("\"$@\"", parser.context));
    }
    return new ForEach(line, select, name, words, loopBody());
  }

  private Statement arithmeticFor() {
    if (!parser.has(Trait.EXTENDED_ARITHMETIC)) {
      throw badLoopVariable();
    }
    tokens.expect("((");
    return new ArithmeticFor(line, clause(";"), clause(";"), clause("))"), loopBody());
  }

  private Word clause(String end) {
    tokens.skipBlanks();
    Word expression = parser.words().arithmetic(";)");
    if (!source.skip(end)) {
      throw tokens.error("syntax error: arithmetic expression required");
    }
    return expression.text().isBlank() ? Word.literal("1") : expression;
  }

  private Statement loopBody() {
    tokens.skip(";");
    parser.skipNewlines();
    if (parser.has(Trait.EXTENDED_COMMANDS) && tokens.skipWord("{")) {
      return listUpTo("}");
    }
    tokens.expectWord("do");
    return listUpTo("done");
  }

  private Statement caseCommand() {
    Word subject = parser.words().required();
    parser.skipNewlines();
    tokens.expectWord("in");
    List<Arm> arms = new ArrayList<>();
    parser.skipNewlines();
    while (!tokens.skipWord("esac")) {
      arms.add(new Arm(patterns(), parser.optionalList(), armEnd()));
      parser.skipNewlines();
    }
    return new Case(line, subject, arms);
  }

  private List<Word> patterns() {
    tokens.skip("(");
    List<Word> patterns = new ArrayList<>();
    do {
      patterns.add(parser.words().required());
    } while (tokens.skip("|"));
    tokens.expect(")");
    return patterns;
  }

  private ArmEnd armEnd() {
    for (ArmEnd end : ArmEnd.values()) {
      boolean known = end == ArmEnd.FINISH || parser.has(Trait.EXTENDED_COMMANDS);
      if (known && tokens.skip(end.operator)) {
        return end;
      }
    }
    if (!tokens.peekWord().equals("esac")) {
      throw tokens.unexpected(";;");
    }
    return ArmEnd.FINISH;
  }

  private Statement function() {
    String name = parser.words().required().text();
    int afterName = source.position();
    if (!(tokens.skip("(") && tokens.skip(")"))) {
      source.moveTo(afterName);
    }
    return functionBody(name);
  }

  private SyntaxException badLoopVariable() {
    return tokens.error("Syntax error: Bad for loop variable");
  }
}
