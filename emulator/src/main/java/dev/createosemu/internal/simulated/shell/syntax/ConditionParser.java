package dev.createosemu.internal.simulated.shell.syntax;

import dev.createosemu.internal.simulated.shell.syntax.Condition.Binary;
import dev.createosemu.internal.simulated.shell.syntax.Condition.Junction;
import dev.createosemu.internal.simulated.shell.syntax.Condition.Not;
import dev.createosemu.internal.simulated.shell.syntax.Condition.Parenthesized;
import dev.createosemu.internal.simulated.shell.syntax.Condition.Unary;
import java.util.Set;

/** Reads what follows {@code [[}. */
final class ConditionParser {
  private final Parser parser;
  private final Tokens tokens;

  ConditionParser(Parser parser) {
    this.parser = parser;
    this.tokens = parser.tokens;
  }

  Condition condition() {
    Condition condition = either();
    if (!tokens.skipWord("]]")) {
      throw tokens.error("syntax error in conditional expression");
    }
    return condition;
  }

  private Condition either() {
    Condition left = both();
    return tokens.skip("||") ? new Junction(left, false, parser.nested(this::either)) : left;
  }

  private Condition both() {
    Condition left = term();
    parser.skipNewlines();
    return tokens.skip("&&") ? new Junction(left, true, parser.nested(this::both)) : left;
  }

  private Condition term() {
    parser.skipNewlines();
    if (tokens.skipWord("!")) {
      return new Not(parser.nested(this::term));
    }
    if (tokens.skip("(")) {
      Condition inner = parser.nested(this::either);
      tokens.expect(")");
      return new Parenthesized(inner);
    }
    requireOperand("command");
    Word first = parser.words().required();
    if (Condition.isUnaryOperator(first.text())) {
      requireOperand("unary operator");
      return new Unary(first.text(), parser.words().required());
    }
    return comparison(first);
  }

  private Condition comparison(Word left) {
    String operator = tokens.nextToken();
    if (Set.of("]]", "&&", "||", ")", "newline").contains(operator)) {
      return new Unary("-n", left);
    }
    if (!operator.equals("=~") && !Condition.isBinaryOperator(operator)) {
      throw tokens.error("conditional binary operator expected");
    }
    tokens.skip(operator);
    if (operator.equals("=~") && tokens.at("(")) {
      return new Binary(left, operator, parser.words().regex());
    }
    requireOperand("binary operator");
    return new Binary(
        left, operator, operator.equals("=~") ? parser.words().regex() : parser.words().pattern());
  }

  private void requireOperand(String purpose) {
    if (!tokens.atWord() || tokens.peekWord().equals("]]")) {
      throw tokens.error(
          "unexpected argument `" + tokens.nextToken() + "' to conditional " + purpose);
    }
  }
}
