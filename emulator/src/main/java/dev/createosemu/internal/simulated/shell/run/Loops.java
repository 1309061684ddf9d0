package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.simulated.shell.expand.VariableAccess;
import dev.createosemu.internal.simulated.shell.state.Attribute;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import dev.createosemu.internal.simulated.shell.syntax.Printer;
import dev.createosemu.internal.simulated.shell.syntax.Statement;
import dev.createosemu.internal.simulated.shell.syntax.Statement.ArithmeticFor;
import dev.createosemu.internal.simulated.shell.syntax.Statement.ForEach;
import dev.createosemu.internal.simulated.shell.syntax.Statement.While;
import dev.createosemu.internal.simulated.shell.syntax.Word;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs one loop. */
final class Loops {
  private final Shell shell;
  private final ShellState state;
  private final Flow flow;
  private int status;

  Loops(Shell shell) {
    this.shell = shell;
    this.state = shell.state();
    this.flow = shell.flow();
  }

  int execute(Statement statement) {
    if (statement instanceof While loop) {
      whileLoop(loop);
    } else if (statement instanceof ArithmeticFor loop) {
      arithmeticFor(loop);
    } else {
      forEach((ForEach) statement);
    }
    return status;
  }

  private void whileLoop(While loop) {
    IntSupplier condition = () -> shell.execute(loop.condition(), Tail.NO);
    boolean goesOn = true;
    while (goesOn) {
      int result = flow.test(condition);
      if (flow.isUnwinding()) {
        status = result;
        goesOn = !flow.endsLoop();
      } else {
        goesOn = (result == 0) != loop.until() && runBody(loop.body());
      }
    }
  }

  private void arithmeticFor(ArithmeticFor loop) {
    Word before = loop.start();
    while (true) {
      Long value = clause(loop, before) == null ? null : clause(loop, loop.condition());
      status = value == null ? 1 : status;
      if (value == null || value == 0 || !runBody(loop.body())) {
        return;
      }
      before = loop.next();
    }
  }

  private @Nullable Long clause(ArithmeticFor loop, Word expression) {
    shell.traps().beforeCommand(loop.line(), () -> "((" + expression.text() + "))");
    return new Conditions(shell).value(expression);
  }

  private void forEach(ForEach loop) {
    state.setLine(loop.line());
    if (!Names.isName(loop.name())) {
      throw state.failure(Message.BAD_NAME, loop.name());
    }
    List<String> values = shell.expander().fields(loop.words());
    if (loop.select()) {
      select(loop, values);
      return;
    }
    Supplier<String> head = () -> "for " + loop.name() + " in " + Printer.join(loop.words(), " ");
    for (String value : values) {
      shell.tracer().compound(head);
      shell.traps().beforeCommand(loop.line(), head);
      if (state.variables().get(loop.name()).is(Attribute.REFERENCE)) {
        state.variables().put(loop.name(), value);
      } else {
        shell.expander().variables().set(loop.name(), value);
      }
      if (!runBody(loop.body())) {
        return;
      }
    }
  }

  private void select(ForEach loop, List<String> values) {
    String reply = "";
    while (!values.isEmpty()) {
      for (int i = 0; i < values.size() && reply.isEmpty(); i++) {
        shell.process().err().println((i + 1) + ") " + values.get(i));
      }
      shell.process().err().print(state.variables().text("PS3", "#? "));
      String line = SharedInput.readLine(shell, 0);
      if (line == null) {
        shell.process().err().println("");
        status = 1;
        return;
      }
      reply = line.strip();
      int choice = Names.smallNumber(reply);
      VariableAccess variables = shell.expander().variables();
      variables.set("REPLY", reply);
      variables.set(
          loop.name(), choice < 1 || choice > values.size() ? "" : values.get(choice - 1));
      if (!reply.isEmpty() && !runBody(loop.body())) {
        return;
      }
    }
  }

  /** Returns whether the loop goes on. */
  private boolean runBody(Statement body) {
    status = shell.execute(body, Tail.NO);
    return !flow.endsLoop();
  }
}
