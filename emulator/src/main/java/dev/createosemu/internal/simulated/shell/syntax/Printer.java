package dev.createosemu.internal.simulated.shell.syntax;

import dev.createosemu.internal.simulated.shell.syntax.Condition.Binary;
import dev.createosemu.internal.simulated.shell.syntax.Condition.Junction;
import dev.createosemu.internal.simulated.shell.syntax.Condition.Not;
import dev.createosemu.internal.simulated.shell.syntax.Condition.Parenthesized;
import dev.createosemu.internal.simulated.shell.syntax.Condition.Unary;
import dev.createosemu.internal.simulated.shell.syntax.Statement.AndOr;
import dev.createosemu.internal.simulated.shell.syntax.Statement.ArithmeticCommand;
import dev.createosemu.internal.simulated.shell.syntax.Statement.ArithmeticFor;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Arm;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Background;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Case;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Conditional;
import dev.createosemu.internal.simulated.shell.syntax.Statement.ForEach;
import dev.createosemu.internal.simulated.shell.syntax.Statement.FunctionDefinition;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Group;
import dev.createosemu.internal.simulated.shell.syntax.Statement.If;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Negated;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Pipeline;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Redirected;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Sequence;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Simple;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Subshell;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Timed;
import dev.createosemu.internal.simulated.shell.syntax.Statement.While;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Turns a syntax tree back into a script, laid out as bash's {@code declare -f} does. */
public final class Printer {
  private static final String INDENT = "    ";

  private final StringBuilder out = new StringBuilder();
  private final List<Redirect> pendingDocuments = new ArrayList<>();
  private final boolean oneLine;
  private int depth;

  private Printer(boolean oneLine) {
    this.oneLine = oneLine;
  }

  public static String function(String name, Statement body) {
    var printer = new Printer(false);
    printer.definition(name, body);
    printer.printDocuments();
    return printer.out.toString();
  }

  /** Returns a command on one line and without here-documents, as the list of jobs shows it. */
  public static String summary(Statement statement) {
    var printer = new Printer(true);
    printer.print(statement);
    return printer.out.toString();
  }

  private void print(Statement statement) {
    if (statement instanceof Simple simple) {
      simple(simple);
    } else if (statement instanceof Sequence sequence) {
      sequence(sequence.statements());
    } else if (statement instanceof Pipeline pipeline) {
      for (int i = 0; i < pipeline.stages().size(); i++) {
        print(i == 0 ? "" : " | ", pipeline.stages().get(i), "");
      }
    } else if (statement instanceof AndOr chain) {
      print(chain.first());
      chain.rest().forEach(link -> print(link.onSuccess() ? " && " : " || ", link.statement(), ""));
    } else if (statement instanceof Negated negated) {
      print("! ", negated.body(), "");
    } else if (statement instanceof Timed timed) {
      print(timed.portable() ? "time -p " : "time ", timed.body(), "");
    } else if (statement instanceof Background background) {
      print("", background.body(), " &");
    } else if (statement instanceof Redirected redirected) {
      print(redirected.body());
      redirected.redirects().forEach(redirect -> out.append(' ').append(redirect(redirect)));
    } else {
      compound(statement);
    }
  }

  private void print(String before, Statement statement, String after) {
    out.append(before);
    print(statement);
    out.append(after);
  }

  private void compound(Statement statement) {
    if (statement instanceof Subshell subshell) {
      print("( ", subshell.body(), " )");
    } else if (statement instanceof Group group) {
      out.append(oneLine ? "{" : "{ ");
      block(group.body(), oneLine, "}");
    } else if (statement instanceof If branch) {
      ifCommand(branch);
    } else if (statement instanceof While loop) {
      print(loop.until() ? "until " : "while ", loop.condition(), "; do");
      block(loop.body(), true, "done");
    } else if (statement instanceof ForEach loop) {
      String keyword = loop.select() ? "select " : "for ";
      loop(keyword + loop.name() + " in " + join(loop.words(), " ") + ";", loop.body());
    } else if (statement instanceof ArithmeticFor loop) {
      String clauses = join(List.of(loop.start(), loop.condition(), loop.next()), "; ");
      loop("for ((" + clauses + "))", loop.body());
    } else if (statement instanceof Case choice) {
      caseCommand(choice);
    } else if (statement instanceof FunctionDefinition function) {
      definition("function " + function.name(), function.body());
    } else if (statement instanceof ArithmeticCommand arithmetic) {
      out.append("((").append(arithmetic.expression().text()).append("))");
    } else if (statement instanceof Conditional conditional) {
      out.append("[[ ").append(condition(conditional.condition())).append(" ]]");
    }
  }

  private void simple(Simple simple) {
    var words = new StringJoiner(" ");
    simple.assignments().forEach(assignment -> words.add(assignment.text()));
    simple.words().forEach(word -> words.add(word.text()));
    simple.redirects().forEach(redirect -> words.add(redirect(redirect)));
    out.append(words);
  }

  private void sequence(List<Statement> statements) {
    for (int i = 0; i < statements.size(); i++) {
      if (i > 0 && statements.get(i - 1) instanceof Background) {
        out.append(' ');
      } else if (i > 0) {
        terminate();
        newLine();
      }
      print(statements.get(i));
    }
  }

  private void definition(String name, Statement body) {
    out.append(name).append(" () ");
    newLine();
    Statement inner = body instanceof Redirected redirected ? redirected.body() : body;
    print(inner instanceof Group ? body : new Group(body));
  }

  private void ifCommand(If branch) {
    print("if ", branch.condition(), "; then");
    block(branch.then(), true, branch.otherwise() == null ? "fi" : "else");
    if (branch.otherwise() != null) {
      block(branch.otherwise(), true, "fi");
    }
  }

  private void loop(String head, Statement body) {
    out.append(head);
    newLine();
    out.append("do");
    block(body, true, "done");
  }

  private void caseCommand(Case choice) {
    out.append("case ").append(choice.subject().text()).append(" in ");
    depth++;
    for (Arm arm : choice.arms()) {
      newLine();
      out.append(join(arm.patterns(), " | ")).append(')');
      block(arm.body(), false, arm.end().operator);
    }
    depth--;
    newLine();
    out.append("esac");
  }

  private void block(Statement body, boolean terminated, String closer) {
    depth++;
    newLine();
    print(body);
    if (terminated) {
      terminate();
    }
    depth--;
    newLine();
    out.append(closer);
  }

  private void terminate() {
    if (pendingDocuments.isEmpty() && out.charAt(out.length() - 1) != '&') {
      out.append(';');
    }
  }

  private void newLine() {
    printDocuments();
    out.append(oneLine ? " " : "\n" + INDENT.repeat(depth));
  }

  private void printDocuments() {
    for (Redirect redirect : pendingDocuments) {
      out.append('\n').append(redirect.document().text()).append(redirect.delimiter());
    }
    out.append(pendingDocuments.isEmpty() ? "" : "\n");
    pendingDocuments.clear();
  }

  private String redirect(Redirect redirect) {
    Redirect.Kind kind = redirect.kind();
    boolean duplicates =
        kind == Redirect.Kind.DUPLICATE_INPUT || kind == Redirect.Kind.DUPLICATE_OUTPUT;
    boolean numbered =
        redirect.fd() != kind.usualFd()
            || (duplicates && Names.smallNumber(redirect.target().text()) >= 0);
    String fd = numbered ? Integer.toString(redirect.fd()) : "";
    if (kind.isHereDocument() && !oneLine) {
      pendingDocuments.add(redirect);
    }
    return (redirect.variable() == null ? fd : "{" + redirect.variable() + "}")
        + kind.operator
        + (duplicates || kind.isHereDocument() ? "" : " ")
        + redirect.target().text();
  }

  private static String condition(Condition condition) {
    if (condition instanceof Unary unary) {
      return unary.operator() + " " + unary.operand().text();
    } else if (condition instanceof Binary binary) {
      return binary.left().text() + " " + binary.operator() + " " + binary.right().text();
    } else if (condition instanceof Not not) {
      return "! " + condition(not.condition());
    } else if (condition instanceof Junction pair) {
      return condition(pair.left()) + (pair.both() ? " && " : " || ") + condition(pair.right());
    }
    return "( " + condition(((Parenthesized) condition).condition()) + " )";
  }

  public static String join(List<Word> words, String separator) {
    return words.stream().map(Word::text).collect(Collectors.joining(separator));
  }
}
