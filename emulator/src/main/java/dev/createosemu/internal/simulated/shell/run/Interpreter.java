package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.shell.expand.Patterns;
import dev.createosemu.internal.simulated.shell.state.Jump;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Printer;
import dev.createosemu.internal.simulated.shell.syntax.Statement;
import dev.createosemu.internal.simulated.shell.syntax.Statement.AndOr;
import dev.createosemu.internal.simulated.shell.syntax.Statement.ArithmeticCommand;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Arm;
import dev.createosemu.internal.simulated.shell.syntax.Statement.ArmEnd;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Background;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Case;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Conditional;
import dev.createosemu.internal.simulated.shell.syntax.Statement.FunctionDefinition;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Group;
import dev.createosemu.internal.simulated.shell.syntax.Statement.If;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Link;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Negated;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Pipeline;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Redirected;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Sequence;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Simple;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Subshell;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Timed;
import dev.createosemu.internal.simulated.shell.syntax.Word;
import java.util.List;

/** Walks the syntax tree. */
final class Interpreter {
  private final Shell shell;
  private final ShellState state;
  private final Flow flow;
  private final SimpleCommands simpleCommands;

  Interpreter(Shell shell) {
    this.shell = shell;
    this.state = shell.state();
    this.flow = shell.flow();
    this.simpleCommands = new SimpleCommands(shell);
  }

  int execute(Statement statement, Tail tail) {
    return execute(statement, tail, true);
  }

  /**
   * Runs a part of a pipeline or of a job in its own process. For a simple command the parent has
   * run the {@code DEBUG} trap, and only the parent judges its failure.
   */
  int executeStage(Statement stage) {
    if (!(stage instanceof Simple simple)) {
      return inSubshell(stage instanceof Subshell subshell ? subshell.body() : stage);
    }
    try {
      return finish(simpleCommands.execute(simple, Tail.YES), false);
    } catch (CommandFailure e) {
      throw shell.abort(e);
    }
  }

  /** Runs all that is left for this process to do. */
  int inSubshell(Statement body) {
    if (state.has(Trait.SUBSHELLS_HIDE_LOOPS)) {
      flow.forgetLoops();
    }
    return execute(body, Tail.YES);
  }

  /** The statement's own failure is an error only if it is judged; that of its parts may be too. */
  private int execute(Statement statement, Tail tail, boolean judged) {
    state.process().step();
    int connections = shell.captures().connectionCount();
    try {
      int status = dispatch(statement, tail, judged);
      state.setStatus(status);
      return status;
    } catch (CommandFailure e) {
      throw shell.abort(e);
    } finally {
      shell.captures().disconnectDownTo(connections);
    }
  }

  private int dispatch(Statement statement, Tail tail, boolean judged) {
    if (statement instanceof Simple simple) {
      begin(simple, simple.line());
      // An ERR trap that the command itself sets does not run for it.
      boolean trapped = shell.traps().isSet(Traps.ERR);
      int status = simpleCommands.execute(simple, tail);
      state.specials().setPipeStatus(status);
      return check(status, judged, trapped);
    } else if (statement instanceof Sequence sequence) {
      return sequence(sequence.statements(), tail.inList(state.dialect()));
    } else if (statement instanceof AndOr chain) {
      return andOr(chain, tail.inList(state.dialect()));
    } else if (statement instanceof ArithmeticCommand command) {
      begin(command, command.line());
      return finish(new Conditions(shell).arithmetic(command.expression()), judged);
    } else if (statement instanceof Conditional command) {
      begin(command, command.line());
      return finish(new Conditions(shell).evaluate(command.condition()), judged);
    } else if (statement instanceof Pipeline pipeline) {
      return pipeline(pipeline, judged);
    } else if (statement instanceof Subshell subshell) {
      shell.traps().noteCommand(subshell.line(), () -> Printer.summary(subshell));
      return shell.isFinal(tail)
          ? inSubshell(subshell.body())
          : finish(shell.children().subshell(subshell), judged);
    } else if (statement instanceof Background background) {
      shell.children().background(background.body());
      return check(0, judged);
    } else if (statement instanceof Redirected redirected) {
      return redirected(redirected, tail, judged);
    }
    return compound(statement, tail);
  }

  private int compound(Statement statement, Tail tail) {
    if (statement instanceof Group group) {
      return execute(group.body(), tail.inBody(state.dialect()));
    } else if (statement instanceof If branch) {
      return ifCommand(branch, tail.inBody(state.dialect()));
    } else if (statement instanceof Case choice) {
      return caseCommand(choice, tail.inBody(state.dialect()));
    } else if (statement instanceof Negated negated) {
      return negate(negated.body());
    } else if (statement instanceof FunctionDefinition definition) {
      new Functions(shell).define(definition);
      return 0;
    } else if (statement instanceof Timed timed) {
      return Timing.measure(state, timed.portable(), () -> execute(timed.body(), Tail.NO));
    }
    return flow.loop(() -> new Loops(shell).execute(statement));
  }

  private int pipeline(Pipeline pipeline, boolean judged) {
    int status = shell.children().pipeline(pipeline);
    int last = pipeline.stages().size() - 1;
    if (pipeline.stages().get(last) instanceof Subshell) {
      // bash judges a final subshell on its own as well, and so runs the ERR trap twice.
      check(state.specials().pipeStatus()[last], judged);
    }
    return check(status, judged);
  }

  private int negate(Statement body) {
    boolean shallow = state.has(Trait.SHALLOW_NEGATION) && !state.isOn(Option.ERREXIT);
    int status = shallow ? execute(body, Tail.NO, false) : test(body);
    return flow.isUnwinding() ? status : status == 0 ? 1 : 0;
  }

  private int sequence(List<Statement> statements, Tail tail) {
    int status = 0;
    for (int i = 0; i < statements.size() && !flow.isUnwinding(); i++) {
      status = execute(statements.get(i), i == statements.size() - 1 ? tail : Tail.NO);
    }
    return status;
  }

  private int andOr(AndOr chain, Tail tail) {
    int status = testBefore(chain, 0, chain.first());
    for (int i = 0; i < chain.rest().size() && !flow.isUnwinding(); i++) {
      Link link = chain.rest().get(i);
      if (link.onSuccess() == (status == 0)) {
        boolean last = i == chain.rest().size() - 1;
        status =
            last ? execute(link.statement(), tail) : testBefore(chain, i + 1, link.statement());
      }
    }
    return status;
  }

  private int testBefore(AndOr chain, int nextLink, Statement statement) {
    for (int i = nextLink; i < chain.rest().size(); i++) {
      if (!chain.rest().get(i).onSuccess()) {
        return test(statement);
      }
    }
    return flow.testPrerequisite(() -> execute(statement, Tail.NO));
  }

  private int ifCommand(If branch, Tail tail) {
    int status = test(branch.condition());
    if (flow.isUnwinding()) {
      return status;
    }
    Statement chosen = status == 0 ? branch.then() : branch.otherwise();
    return chosen == null ? 0 : execute(chosen, tail);
  }

  private int caseCommand(Case choice, Tail tail) {
    String head = "case " + choice.subject().text() + " in";
    state.setLine(choice.line());
    shell.tracer().compound(() -> head);
    shell.traps().beforeCommand(choice.line(), () -> head + " ");
    String subject = shell.expander().text(choice.subject());
    int status = 0;
    boolean fallingThrough = false;
    for (Arm arm : choice.arms()) {
      if (fallingThrough || matches(arm, subject)) {
        status = execute(arm.body(), tail);
        if (arm.end() == ArmEnd.FINISH || flow.isUnwinding()) {
          break;
        }
        fallingThrough = arm.end() == ArmEnd.FALL_THROUGH;
      }
    }
    return status;
  }

  private boolean matches(Arm arm, String subject) {
    for (Word pattern : arm.patterns()) {
      if (Patterns.matches(state, shell.expander().pattern(pattern), subject, false)) {
        return true;
      }
    }
    return false;
  }

  private int redirected(Redirected command, Tail tail, boolean judged) {
    Statement body = command.body();
    int status = state.dialect().failureCode();
    state.setLine(command.line());
    try (var redirections = new Redirections(shell, shell.isFinal(tail))) {
      if (redirections.apply(command.redirects())) {
        // A subshell's redirections are its own, so the ERR trap must run without them.
        status = execute(body, tail, judged && !(body instanceof Subshell));
        if (!(body instanceof Subshell)) {
          return status;
        }
      }
    }
    return finish(status, judged);
  }

  private int test(Statement statement) {
    return flow.test(() -> execute(statement, Tail.NO));
  }

  private void begin(Statement command, int line) {
    shell.traps().beforeCommand(line, () -> Printer.summary(command));
  }

  /** Ends a command that is a pipeline of one. */
  private int finish(int status, boolean judged) {
    state.specials().setPipeStatus(status);
    return check(status, judged);
  }

  private int check(int status, boolean judged) {
    return check(status, judged, true);
  }

  /** Does what is due between commands: traps, and leaving after an error under {@code -e}. */
  private int check(int status, boolean judged, boolean runsErrorTrap) {
    state.setStatus(status);
    if (flow.isUnwinding()) {
      return status;
    }
    shell.traps().runDue();
    if (status != 0 && judged && !flow.isTesting()) {
      if (runsErrorTrap) {
        shell.traps().run(Traps.ERR);
      }
      if (state.isOn(Option.ERREXIT) && !flow.isUnwinding()) {
        throw new Jump(Jump.Kind.EXIT, status);
      }
    }
    return state.status();
  }
}
