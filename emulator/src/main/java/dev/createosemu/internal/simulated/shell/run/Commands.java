package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.os.WriteException;
import dev.createosemu.internal.simulated.shell.state.Jump;
import dev.createosemu.internal.simulated.shell.state.ShellFunction;
import dev.createosemu.internal.simulated.shell.syntax.Dialect;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Word;
import java.util.List;
import java.util.Objects;

/** Runs expanded command lines as functions, built-ins or programs. */
public record Commands(Shell shell) {
  /** As {@code command}: a built-in or a program, but never a function. */
  public int runPlain(List<String> words) {
    Builtin builtin = shell.builtin(words.get(0));
    return builtin == null ? new Programs(shell).run(words) : run(builtin, words, List.of(), false);
  }

  /** Runs a function or a built-in, one of which has this name. */
  int runInternal(List<String> words, List<Word> written) {
    String name = words.get(0);
    ShellFunction function = shell.state().functions().get(name);
    if (function != null) {
      return new Functions(shell).call(function, words);
    }
    boolean special = shell.state().dialect().isSpecialBuiltin(name);
    return run(Objects.requireNonNull(shell.builtin(name)), words, written, special);
  }

  private int run(Builtin builtin, List<String> words, List<Word> written, boolean special) {
    var call = new Call(shell, words.get(0), words.subList(1, words.size()), written);
    Dialect dialect = shell.state().dialect();
    try {
      int status = builtin.run(call);
      shell.process().out().flush();
      return status;
    } catch (CommandFailure e) {
      call.warn(e);
      int status = e.exitCode(dialect.failureCode());
      if (special) {
        throw new Jump(Jump.Kind.FATAL_ERROR, status);
      }
      return status;
    } catch (WriteException e) {
      shell.traps().collect();
      call.warn(dialect.say(Message.WRITE_ERROR, call.name(), e.reason()));
      return 1;
    }
  }
}
