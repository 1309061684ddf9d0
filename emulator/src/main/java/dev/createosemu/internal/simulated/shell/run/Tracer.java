package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.shell.expand.Prompts;
import dev.createosemu.internal.simulated.shell.expand.Reference;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import dev.createosemu.internal.simulated.shell.syntax.Quoting;
import dev.createosemu.internal.text.Bytes;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Prints commands under {@code set -x}. */
record Tracer(Shell shell) {
  boolean isOn() {
    return shell.state().isOn(Option.XTRACE);
  }

  void command(List<String> words) {
    if (isOn()) {
      print(words.stream().map(this::quote).collect(Collectors.joining(" ")));
    }
  }

  void compound(Supplier<String> text) {
    if (isOn() && shell.state().has(Trait.DETAILED_TRACES)) {
      print(text.get());
    }
  }

  void assignment(Reference target, boolean append, String value) {
    if (isOn()) {
      print(target + (append ? "+=" : "=") + (value.isEmpty() ? "" : quote(value)));
    }
  }

  private String quote(String word) {
    ShellState state = shell.state();
    return state.has(Trait.DETAILED_TRACES) ? Quoting.ifNeeded(word, state.isUtf8()) : word;
  }

  private void print(String text) {
    Descriptors fds = shell.process().fds();
    int fd = Names.smallNumber(shell.state().variables().text("BASH_XTRACEFD", ""));
    byte[] line = Bytes.toArray(prefix() + text + "\n");
    try {
      fds.write(fds.isOpen(fd) ? fd : 2, line, 0, line.length);
    } catch (OsException ignored) {
      // A trace that cannot be written does not stop the command.
    }
  }

  private String prefix() {
    ShellState state = shell.state();
    int status = state.status();
    state.options().set(Option.XTRACE, false);
    try {
      String prefix = Prompts.expand(state.variables().text("PS4", ""), state, shell.expander());
      boolean nests = state.has(Trait.DETAILED_TRACES) && !prefix.isEmpty();
      return nests ? prefix.substring(0, 1).repeat(shell.flow().traceDepth()) + prefix : prefix;
    } finally {
      state.options().set(Option.XTRACE, true);
      state.setStatus(status);
    }
  }
}
