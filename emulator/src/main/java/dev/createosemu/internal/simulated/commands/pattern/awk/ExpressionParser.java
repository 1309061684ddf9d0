package dev.createosemu.internal.simulated.commands.pattern.awk;

import dev.createosemu.internal.simulated.commands.pattern.awk.Expr.Place;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Parses expressions, one method for each level of precedence. */
final class ExpressionParser {
  private static final Set<String> KEYWORDS =
      Set.of(
          "BEGIN",
          "END",
          "break",
          "continue",
          "delete",
          "do",
          "else",
          "exit",
          "for",
          "function",
          "if",
          "in",
          "next",
          "nextfile",
          "print",
          "printf",
          "return",
          "while");
  private static final List<String> COMPARISONS = List.of(">", "<", "<=", "==", "!=", ">=");
  private static final List<String> ASSIGNMENTS = List.of("=", "+=", "-=", "*=", "/=", "%=", "^=");

  private final GuestProcess process;
  private final Lexer lexer;
  private final Set<String> functionsCalled = new TreeSet<>();

  /** In a print's list, outside brackets, {@code >} and {@code |} redirect. */
  private boolean inPrint;

  ExpressionParser(GuestProcess process, Lexer lexer) {
    this.process = process;
    this.lexer = lexer;
  }

  Set<String> functionsCalled() {
    return functionsCalled;
  }

  List<Expr> printList() {
    return within(true, this::list);
  }

  Expr redirectionTarget() {
    return within(true, this::concatenation);
  }

  String name() {
    if (lexer.kind() != Lexer.Kind.NAME || KEYWORDS.contains(lexer.text())) {
      throw lexer.syntaxError();
    }
    return lexer.take();
  }

  List<Expr> enclosed(String open, String close) {
    lexer.expect(open);
    List<Expr> items = lexer.is(close) ? List.of() : within(false, this::list);
    lexer.expect(close);
    return items;
  }

  Expr expression() {
    Expr condition = binary(List.of("||"), () -> binary(List.of("&&"), this::membership));
    if (!lexer.accept("?")) {
      return condition;
    }
    Expr ifTrue = within(inPrint, this::expression);
    lexer.expect(":");
    return new Expr.Choice(condition, ifTrue, within(inPrint, this::expression));
  }

  private List<Expr> list() {
    List<Expr> items = new ArrayList<>(List.of(expression()));
    while (lexer.accept(",")) {
      lexer.skipNewlines();
      items.add(expression());
    }
    return items;
  }

  private Expr membership() {
    Expr left = binary(List.of("~", "!~"), this::comparison);
    while (lexer.accept("in")) {
      left =
          new Expr.Membership(
              left instanceof Expr.Group group ? group.items() : List.of(left), name());
    }
    return left;
  }

  private Expr comparison() {
    return binary(
        inPrint ? COMPARISONS.subList(1, COMPARISONS.size()) : COMPARISONS, this::pipedGetline);
  }

  private Expr pipedGetline() {
    Expr left = concatenation();
    while (!inPrint && lexer.accept("|")) {
      lexer.expect("getline");
      left = new Expr.Getline(getlineTarget(), new Expr.Redirect("|", left));
    }
    return left;
  }

  private Expr concatenation() {
    Expr left = additive();
    while (startsOperand()) {
      left = new Expr.Binary(" ", left, additive());
    }
    return left;
  }

  private boolean startsOperand() {
    return switch (lexer.kind()) {
      case NAME -> !KEYWORDS.contains(lexer.text());
      case NUMBER, STRING -> true;
      case SYMBOL -> List.of("(", "$", "!", "++", "--").contains(lexer.text());
      case END -> false;
    };
  }

  private Expr additive() {
    return binary(List.of("+", "-"), () -> binary(List.of("*", "/", "%"), this::unary));
  }

  private Expr unary() {
    if (lexer.is("!") || lexer.is("-") || lexer.is("+")) {
      return new Expr.Unary(lexer.take(), within(inPrint, this::unary));
    }
    Expr base = assignment();
    return lexer.accept("^") ? new Expr.Binary("^", base, within(inPrint, this::unary)) : base;
  }

  /** An assignment binds to the place before it, so {@code a && b = 1} needs no parentheses. */
  private Expr assignment() {
    Expr operand = primary();
    if (operand instanceof Place place) {
      if (lexer.is("++") || lexer.is("--")) {
        return new Expr.Increment(place, lexer.take().equals("++") ? 1 : -1, true);
      }
      if (ASSIGNMENTS.stream().anyMatch(lexer::is)) {
        String operator = lexer.take().replace("=", "");
        lexer.skipNewlines();
        return new Expr.Assign(place, operator, within(inPrint, this::expression));
      }
    }
    return operand;
  }

  private Expr primary() {
    return switch (lexer.kind()) {
      case NUMBER -> new Expr.Literal(Value.of(Double.parseDouble(lexer.take())));
      case STRING -> new Expr.Literal(Value.of(lexer.take()));
      case NAME -> lexer.accept("getline") ? getline() : named();
      case SYMBOL -> symbol();
      case END -> throw lexer.syntaxError();
    };
  }

  private Expr symbol() {
    if (lexer.is("/") || lexer.is("/=")) {
      return new Expr.Regex(lexer.takeRegex());
    }
    if (lexer.accept("$")) {
      return new Expr.Field(within(inPrint, lexer.is("-") ? this::unary : this::primary));
    }
    if (lexer.is("++") || lexer.is("--")) {
      int amount = lexer.take().equals("++") ? 1 : -1;
      return new Expr.Increment(place(), amount, false);
    }
    List<Expr> items = enclosed("(", ")");
    if (items.isEmpty()) {
      throw lexer.syntaxError();
    }
    return new Expr.Group(items);
  }

  private Expr named() {
    boolean isCall = lexer.touchesParenthesis();
    String name = name();
    if (Builtins.exists(name)) {
      List<Expr> arguments =
          name.equals("length") && !lexer.is("(") ? List.of() : enclosed("(", ")");
      if (!Builtins.takes(name, arguments.size())) {
        throw lexer.failure("wrong number of arguments in call to " + name);
      }
      return new Expr.Call(name, arguments);
    }
    if (isCall) {
      functionsCalled.add(name);
      return new Expr.Call(name, enclosed("(", ")"));
    }
    return lexer.is("[") ? new Expr.Element(name, enclosed("[", "]")) : new Expr.Variable(name);
  }

  private Expr getline() {
    Place place = getlineTarget();
    return new Expr.Getline(place, lexer.accept("<") ? new Expr.Redirect("<", primary()) : null);
  }

  private Place getlineTarget() {
    boolean named = lexer.is("$") || (lexer.kind() == Lexer.Kind.NAME && startsOperand());
    return named ? place() : Expr.WHOLE_RECORD;
  }

  private Place place() {
    if (within(inPrint, this::primary) instanceof Place place) {
      return place;
    }
    throw lexer.syntaxError();
  }

  private Expr binary(List<String> operators, Supplier<Expr> operand) {
    Expr left = operand.get();
    while (lexer.kind() == Lexer.Kind.SYMBOL && operators.contains(lexer.text())) {
      String operator = lexer.take();
      if (operator.equals("&&") || operator.equals("||")) {
        lexer.skipNewlines();
      }
      left = new Expr.Binary(operator, left, operand.get());
    }
    return left;
  }

  private <T> T within(boolean printList, Supplier<T> part) {
    boolean outer = inPrint;
    inPrint = printList;
    process.descend();
    try {
      return part.get();
    } finally {
      process.ascend();
      inPrint = outer;
    }
  }
}
