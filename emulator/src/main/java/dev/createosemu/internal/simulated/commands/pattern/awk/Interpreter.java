package dev.createosemu.internal.simulated.commands.pattern.awk;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.pattern.awk.Statement.Flow;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Runs an awk program: its rules over the input, its statements, and its own functions. */
final class Interpreter {
  private static final int NANOS_PER_STATEMENT = 20;
  private static final int NANOS_PER_PRINT = 300;
  private static final int NANOS_PER_CALL = 100;

  private final GuestProcess process;
  private final Script script;
  private final Memory memory;
  private final Evaluator evaluator;
  private final BitSet openRanges = new BitSet();
  private Value returned = Value.UNSET;
  private int exitCode;

  Interpreter(Invocation call, Script script, Memory memory) {
    this.process = call.process();
    this.script = script;
    this.memory = memory;
    this.evaluator = new Evaluator(call, memory, this::call);
  }

  int run() {
    boolean readsInput = !script.rules().isEmpty() || !script.end().isEmpty();
    if (runAction(new Statement.Block(script.begin())) != Flow.EXIT && readsInput) {
      runRules();
    }
    runAction(new Statement.Block(script.end()));
    evaluator.streams.closeOutputs();
    evaluator.input.closeFile();
    return exitCode;
  }

  private void runRules() {
    for (String line = evaluator.input.next(); line != null; line = evaluator.input.next()) {
      evaluator.record.set(0, Value.input(line));
      Flow flow = Flow.NORMAL;
      for (int i = 0; i < script.rules().size() && flow == Flow.NORMAL; i++) {
        flow = selects(i) ? runAction(script.rules().get(i).action()) : Flow.NORMAL;
      }
      if (flow == Flow.EXIT) {
        return;
      }
      if (flow == Flow.NEXTFILE) {
        evaluator.input.closeFile();
      }
    }
  }

  private boolean selects(int index) {
    Script.Rule rule = script.rules().get(index);
    boolean selected = openRanges.get(index) || evaluator.test(rule.pattern());
    if (selected && rule.until() != null) {
      openRanges.set(index, !evaluator.test(rule.until()));
    }
    return selected;
  }

  private Flow runAction(Statement action) {
    try {
      return execute(action);
    } catch (Unwinding unwinding) {
      return unwinding.flow;
    }
  }

  private Flow execute(Statement statement) {
    process.spend(NANOS_PER_STATEMENT);
    if (statement instanceof Statement.Evaluate evaluate) {
      evaluator.evaluate(evaluate.expression());
    } else if (statement instanceof Statement.Block block) {
      return executeAll(block.statements());
    } else if (statement instanceof Statement.Print print) {
      print(print);
    } else if (statement instanceof Statement.If choice) {
      return execute(evaluator.test(choice.condition()) ? choice.then() : choice.otherwise());
    } else if (statement instanceof Statement.Loop loop) {
      return loop(loop);
    } else if (statement instanceof Statement.ForEach loop) {
      return forEach(loop);
    } else if (statement instanceof Statement.Delete delete) {
      delete(delete);
    } else if (statement instanceof Statement.Jump jump) {
      returned = jump.value() == null ? Value.UNSET : evaluator.evaluate(jump.value());
      exitCode =
          jump.flow() == Flow.EXIT && jump.value() != null ? (int) returned.number() : exitCode;
      return jump.flow();
    }
    return Flow.NORMAL;
  }

  private Flow executeAll(List<Statement> statements) {
    Flow flow = Flow.NORMAL;
    for (int i = 0; i < statements.size() && flow == Flow.NORMAL; i++) {
      flow = execute(statements.get(i));
    }
    return flow;
  }

  private Flow loop(Statement.Loop loop) {
    for (boolean untested = !loop.testsFirst();
        untested || evaluator.test(loop.condition());
        untested = false) {
      Flow flow = execute(loop.body());
      if (leavesLoop(flow)) {
        return flow == Flow.BREAK ? Flow.NORMAL : flow;
      }
      execute(loop.step());
    }
    return Flow.NORMAL;
  }

  private Flow forEach(Statement.ForEach loop) {
    for (String key : memory.table(loop.array()).keys()) {
      memory.set(loop.variable(), Value.of(key));
      Flow flow = execute(loop.body());
      if (leavesLoop(flow)) {
        return flow == Flow.BREAK ? Flow.NORMAL : flow;
      }
    }
    return Flow.NORMAL;
  }

  private void delete(Statement.Delete delete) {
    if (delete.subscripts().isEmpty()) {
      memory.table(delete.array()).clear();
    } else {
      memory.table(delete.array()).remove(evaluator.key(delete.subscripts()));
    }
  }

  private void print(Statement.Print print) {
    List<Expr> items = print.items().isEmpty() ? List.of(Expr.WHOLE_RECORD) : print.items();
    List<Value> values = items.stream().map(evaluator::evaluate).toList();
    String text =
        print.formatted()
            ? new Formatter(process, memory).format(values)
            : values.stream()
                .map(value -> memory.text(value, "OFMT"))
                .collect(Collectors.joining(memory.text("OFS"), "", memory.text("ORS")));
    process.spend((long) NANOS_PER_PRINT + text.length());
    Expr.Redirect target = print.target();
    if (target == null) {
      process.out().print(text);
    } else {
      evaluator.streams.print(target.operator(), evaluator.text(target.name()), text);
    }
  }

  private Value call(Expr.Call call) {
    Script.Function function = Objects.requireNonNull(script.functions().get(call.function()));
    Map<String, Memory.Cell> outer = memory.swapLocals(frameFor(function, call));
    process.spend(NANOS_PER_CALL * (1L + function.parameters().size()));
    process.descend();
    try {
      Flow flow = execute(function.body());
      if (flow != Flow.NORMAL && flow != Flow.RETURN) {
        throw new Unwinding(flow);
      }
      return flow == Flow.RETURN ? returned : Value.UNSET;
    } finally {
      process.ascend();
      memory.swapLocals(outer);
    }
  }

  /** Scalars are passed by value and arrays by reference; parameters left over are locals. */
  private Map<String, Memory.Cell> frameFor(Script.Function function, Expr.Call call) {
    if (call.arguments().size() > function.parameters().size()) {
      throw new CommandFailure("too many arguments in call to " + call.function());
    }
    Map<String, Memory.Cell> frame = new HashMap<>();
    for (int i = 0; i < function.parameters().size(); i++) {
      var cell = new Memory.Cell();
      Expr argument = i < call.arguments().size() ? call.arguments().get(i) : null;
      if (argument instanceof Expr.Variable variable) {
        cell.origin = memory.cell(variable.name());
      }
      if (argument != null && cell.existingTable() == null) {
        cell.value = evaluator.evaluate(argument);
      }
      frame.put(function.parameters().get(i), cell);
    }
    return frame;
  }

  private static boolean leavesLoop(Flow flow) {
    return flow != Flow.NORMAL && flow != Flow.CONTINUE;
  }

  /** Carries {@code exit} or {@code next} out of the expression that called a function. */
  private static final class Unwinding extends RuntimeException {
    final Flow flow;

    Unwinding(Flow flow) {
      super(null, null, false, false);
      this.flow = flow;
    }
  }
}
