package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.simulated.os.Supervisor;
import dev.createosemu.internal.simulated.shell.state.Jump;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Simple;
import dev.createosemu.internal.simulated.shell.syntax.Word;
import java.util.List;
import java.util.function.IntSupplier;

/** Runs simple commands under a machine's {@link Supervisor}. */
record Supervision(Shell shell, Supervisor supervisor) {
  int run(Simple written, List<String> words, IntSupplier action) {
    boolean expands =
        written.words().stream()
            .map(Word::text)
            .anyMatch(text -> text.contains("$") || text.contains("`"));
    var command =
        new Supervisor.Command(shell.process(), words, expands, shell.flow().providesForFailure());
    supervisor.begin(command);
    try {
      return supervisor.end(command, action.getAsInt());
    } catch (Jump jump) {
      // A special built-in, such as the dot, fails in this way.
      if (jump.kind() == Jump.Kind.FATAL_ERROR && supervisor.end(command, jump.status()) == 0) {
        return 0;
      }
      throw jump;
    }
  }
}
