package dev.createosemu.internal.simulated.commands.pattern.awk;

import dev.createosemu.internal.simulated.commands.pattern.awk.Statement.Flow;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Parses an awk program's rules, functions and statements. */
final class Parser {
  private static final Expr ALWAYS = new Expr.Literal(Value.of(1));
  private static final List<String> JUMPS =
      List.of("break", "continue", "next", "nextfile", "return", "exit");

  private final GuestProcess process;
  private final Lexer lexer;
  private final ExpressionParser expressions;
  private final Map<String, Script.Function> functions = new HashMap<>();

  private Parser(GuestProcess process, String source) {
    this.process = process;
    this.lexer = new Lexer(source);
    this.expressions = new ExpressionParser(process, lexer);
  }

  static Script parse(GuestProcess process, String source) {
    return new Parser(process, source).script();
  }

  private Script script() {
    var script = new Script(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), functions);
    for (skipTerminators(); lexer.kind() != Lexer.Kind.END; skipTerminators()) {
      if (lexer.accept("BEGIN")) {
        script.begin().add(block());
      } else if (lexer.accept("END")) {
        script.end().add(block());
      } else if (lexer.accept("function")) {
        function();
      } else {
        script.rules().add(rule());
      }
    }
    for (String name : expressions.functionsCalled()) {
      if (!functions.containsKey(name)) {
        throw lexer.failure("function " + name + " never defined");
      }
    }
    return script;
  }

  private void function() {
    String name = expressions.name();
    List<String> parameters = new ArrayList<>();
    for (Expr parameter : expressions.enclosed("(", ")")) {
      if (!(parameter instanceof Expr.Variable variable)) {
        throw lexer.syntaxError();
      }
      parameters.add(variable.name());
    }
    lexer.skipNewlines();
    functions.put(name, new Script.Function(parameters, block()));
  }

  private Script.Rule rule() {
    Expr pattern = lexer.is("{") ? ALWAYS : expressions.expression();
    Expr until = lexer.accept(",") ? expressions.expression() : null;
    if (lexer.is("{")) {
      return new Script.Rule(pattern, until, block());
    }
    endStatement();
    return new Script.Rule(pattern, until, new Statement.Print(false, List.of(), null));
  }

  private Statement block() {
    lexer.expect("{");
    List<Statement> statements = new ArrayList<>();
    for (skipTerminators(); !lexer.accept("}"); skipTerminators()) {
      statements.add(statement());
    }
    return new Statement.Block(statements);
  }

  private Statement statement() {
    process.descend();
    try {
      lexer.skipNewlines();
      return lexer.is("{") ? block() : lexer.accept(";") ? Statement.NOTHING : keywordStatement();
    } finally {
      process.ascend();
    }
  }

  private Statement keywordStatement() {
    if (lexer.accept("if")) {
      Expr condition = condition();
      Statement then = statement();
      lexer.skipNewlines();
      return new Statement.If(
          condition, then, lexer.accept("else") ? statement() : Statement.NOTHING);
    }
    if (lexer.accept("while")) {
      return new Statement.Loop(true, condition(), statement(), Statement.NOTHING);
    }
    if (lexer.accept("for")) {
      return forLoop();
    }
    Statement simple = lexer.accept("do") ? doLoop() : simple();
    endStatement();
    return simple;
  }

  private Statement doLoop() {
    Statement body = statement();
    skipTerminators();
    lexer.expect("while");
    return new Statement.Loop(false, condition(), body, Statement.NOTHING);
  }

  private Statement forLoop() {
    lexer.expect("(");
    Statement first = lexer.is(";") ? Statement.NOTHING : simple();
    if (first instanceof Statement.Evaluate evaluate
        && evaluate.expression() instanceof Expr.Membership in
        && in.subscripts().get(0) instanceof Expr.Variable variable
        && lexer.accept(")")) {
      return new Statement.ForEach(variable.name(), in.array(), statement());
    }
    lexer.expect(";");
    lexer.skipNewlines();
    Expr condition = lexer.is(";") ? ALWAYS : expressions.expression();
    lexer.expect(";");
    lexer.skipNewlines();
    Statement step = lexer.is(")") ? Statement.NOTHING : simple();
    lexer.expect(")");
    return new Statement.Block(
        List.of(first, new Statement.Loop(true, condition, statement(), step)));
  }

  private Statement simple() {
    if (lexer.is("print") || lexer.is("printf")) {
      return print(lexer.take().equals("printf"));
    }
    if (lexer.accept("delete")) {
      return new Statement.Delete(
          expressions.name(), lexer.is("[") ? expressions.enclosed("[", "]") : List.of());
    }
    if (JUMPS.stream().anyMatch(lexer::is)) {
      Flow flow = Flow.valueOf(lexer.take().toUpperCase(Locale.ROOT));
      boolean hasValue = (flow == Flow.RETURN || flow == Flow.EXIT) && !atEndOfStatement();
      return new Statement.Jump(flow, hasValue ? expressions.expression() : null);
    }
    return new Statement.Evaluate(expressions.expression());
  }

  private Statement print(boolean formatted) {
    List<Expr> items = atEndOfStatement() || atRedirection() ? List.of() : expressions.printList();
    if (items.size() == 1 && items.get(0) instanceof Expr.Group group) {
      items = group.items();
    }
    if (formatted && items.isEmpty()) {
      throw lexer.failure("no arguments in call to printf");
    }
    Expr.Redirect target =
        atRedirection() ? new Expr.Redirect(lexer.take(), expressions.redirectionTarget()) : null;
    return new Statement.Print(formatted, items, target);
  }

  private Expr condition() {
    List<Expr> items = expressions.enclosed("(", ")");
    if (items.size() != 1) {
      throw lexer.syntaxError();
    }
    return items.get(0);
  }

  private boolean atRedirection() {
    return lexer.is(">") || lexer.is(">>") || lexer.is("|");
  }

  private boolean atEndOfStatement() {
    return lexer.is(";") || lexer.is("\n") || lexer.is("}") || lexer.kind() == Lexer.Kind.END;
  }

  private void endStatement() {
    if (!atEndOfStatement()) {
      throw lexer.syntaxError();
    }
    lexer.accept(";");
  }

  private void skipTerminators() {
    while (lexer.is(";") || lexer.is("\n")) {
      lexer.take();
    }
  }
}
