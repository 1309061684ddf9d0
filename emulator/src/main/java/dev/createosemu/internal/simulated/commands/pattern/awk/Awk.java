package dev.createosemu.internal.simulated.commands.pattern.awk;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import java.util.ArrayList;
import java.util.List;

/** Reads awk's command line, and runs the program that it gives. */
public final class Awk extends Command {
  public Awk() {
    super(Options.of("F= f= v=").beforeOperands(), /* failureCode= */ 2);
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    List<String> operands = new ArrayList<>(args.operands(args.has("f") ? 0 : 1));
    Script script =
        Parser.parse(call.process(), args.has("f") ? programFiles(call) : operands.remove(0));
    var memory = new Memory(call.process());
    call.process()
        .environment()
        .forEach((name, value) -> memory.table("ENVIRON").put(name, Value.input(value)));
    operands.add(0, call.name());
    for (int i = 0; i < operands.size(); i++) {
      memory.table("ARGV").put(Integer.toString(i), Value.input(operands.get(i)));
    }
    memory.set("ARGC", Value.of(operands.size()));
    memory.set("FS", Value.of(Strings.unescape(args.value("F", " "))));
    for (String assignment : args.values("v")) {
      if (!MainInput.assign(memory, assignment)) {
        throw new CommandFailure("improper assignment: -v " + assignment);
      }
    }
    return new Interpreter(call, script, memory).run();
  }

  private static String programFiles(Invocation call) {
    var source = new StringBuilder();
    for (String path : call.args().values("f")) {
      source.append(call.readAll(path)).append('\n');
    }
    return source.toString();
  }
}
