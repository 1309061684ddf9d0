package dev.createosemu.internal.simulated.shell.edit;

import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The commands that were typed at one shell's prompt, oldest first. */
public final class CommandHistory {
  private static final int USUAL_SIZE = 500;

  /** Bounds the heap, whatever {@code HISTSIZE} and the lengths of the lines are. */
  private static final int MOST_BYTES = 256 << 10;

  private static final int ENTRY_BYTES = 48;

  private final ShellState state;
  private final List<String> commands = new ArrayList<>();
  private boolean keptLastLine;

  public CommandHistory(ShellState state) {
    this.state = state;
  }

  public List<String> commands() {
    return Collections.unmodifiableList(commands);
  }

  /** Takes a line with its newline. The lines of one command are recalled together. */
  public void add(String line, boolean continuesCommand) {
    String text = line.substring(0, line.length() - 1);
    if (!continuesCommand) {
      keptLastLine = state.isOn(Option.HISTORY) && !text.isEmpty() && !isIgnored(text);
    }
    if (keptLastLine) {
      commands.add(continuesCommand ? commands.remove(commands.size() - 1) + "\n" + text : text);
      trim();
      keptLastLine = !commands.isEmpty();
    }
  }

  private boolean isIgnored(String text) {
    String control = state.variables().text("HISTCONTROL", "");
    boolean repeats = !commands.isEmpty() && commands.get(commands.size() - 1).equals(text);
    return (text.startsWith(" ") && control.matches(".*ignore(space|both).*"))
        || (repeats && control.matches(".*ignore(dups|both).*"));
  }

  private void trim() {
    String size = state.variables().text("HISTSIZE", Integer.toString(USUAL_SIZE));
    int most = size.matches("\\d{1,9}") ? Integer.parseInt(size) : Integer.MAX_VALUE;
    long bytes = commands.stream().mapToLong(each -> ENTRY_BYTES + each.length()).sum();
    while (commands.size() > most || bytes > MOST_BYTES) {
      bytes -= ENTRY_BYTES + commands.remove(0).length();
    }
  }
}
