package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.os.Terminal;
import dev.createosemu.internal.simulated.shell.edit.CommandHistory;
import dev.createosemu.internal.simulated.shell.edit.LineEditor;
import dev.createosemu.internal.simulated.shell.expand.Prompts;
import dev.createosemu.internal.simulated.shell.state.Jump;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Parser;
import dev.createosemu.internal.simulated.shell.syntax.Source;
import dev.createosemu.internal.simulated.shell.syntax.Statement;
import dev.createosemu.internal.simulated.shell.syntax.SyntaxException;
import org.jspecify.annotations.Nullable;

/** The loop of a shell that prompts. Errors end only the command that was typed. */
public final class Interaction {
  private final Shell shell;
  private final ShellState state;
  private final Source source = Source.of(this::nextLine);
  private final CommandHistory history;
  private @Nullable LineEditor editor;

  public Interaction(Shell shell) {
    this.shell = shell;
    this.state = shell.state();
    this.history = new CommandHistory(state);
  }

  public int run() {
    var parser = new Parser(source, state);
    while (true) {
      try {
        beforePrompt();
        Statement statement = parser.next();
        if (statement == null) {
          shell.process().err().println(farewell(state));
          return state.status();
        }
        if (shell.scripts().accepts(parser, statement)) {
          shell.execute(statement, Tail.NO);
        }
      } catch (SyntaxException e) {
        shell.scripts().report(e, "");
        recover(Scripts.SYNTAX_ERROR);
      } catch (Jump jump) {
        if (jump.kind() == Jump.Kind.EXIT) {
          throw jump;
        }
        shell.process().err().print(jump.kind() == Jump.Kind.INTERRUPT ? "\n" : "");
        recover(jump.status());
      }
    }
  }

  /** Returns the line that the shell prints as it leaves. */
  public static String farewell(ShellState state) {
    if (!state.has(Trait.EXTENDED_START_UP)) {
      return "";
    }
    return state.isOn(Option.LOGIN_SHELL) ? "logout" : "exit";
  }

  private void recover(int status) {
    source.discardPending();
    shell.flow().stopUnwinding();
    state.setStatus(status);
  }

  private void beforePrompt() {
    for (ShellJob job : shell.jobs().own()) {
      if (job.isDone()) {
        shell.process().err().println(shell.jobs().describe(job, false));
        shell.jobs().remove(job);
      }
    }
    String command = state.variables().text("PROMPT_COMMAND");
    if (command != null && state.has(Trait.EXTENDED_START_UP)) {
      int status = state.status();
      try {
        shell.scripts().evaluate(Source.of(command, 1), "");
      } catch (Jump jump) {
        if (jump.kind() == Jump.Kind.EXIT) {
          throw jump;
        }
      }
      state.setStatus(status);
    }
  }

  /**
   * A later line of a command may be in quotes or a here-document, so only the first is checked.
   */
  private @Nullable String nextLine(boolean continuesCommand) {
    String line = readLine(continuesCommand);
    if (line != null
        && !continuesCommand
        && state.isOn(Option.HISTEXPAND)
        && expandsHistory(line)) {
      shell
          .process()
          .tree()
          .noteGap("bash: history expansion with ! is not supported by the emulator");
    }
    return line;
  }

  private static boolean expandsHistory(String line) {
    char quote = 0;
    for (int i = 0; i < line.length() - 1; i++) {
      char next = line.charAt(i);
      char before = i == 0 ? ' ' : line.charAt(i - 1);
      if (quote == '\'' || next == quote) {
        quote = next == quote ? 0 : quote;
      } else if (next == '\\') {
        i++;
      } else if (quote == 0 && (next == '\'' || next == '"')) {
        quote = next;
      } else if (quote == 0 && next == '#' && before == ' ') {
        return false;
      } else if (next == '!'
          && "$[{".indexOf(before) < 0
          && " \t\n=(\"".indexOf(line.charAt(i + 1)) < 0) {
        return true;
      }
    }
    return false;
  }

  private @Nullable String readLine(boolean continuesCommand) {
    String prompt = state.variables().text(continuesCommand ? "PS2" : "PS1", "");
    int status = state.status();
    try {
      prompt = Prompts.expand(prompt, state, shell.expander());
    } catch (CommandFailure e) {
      state.report("", e);
    } catch (Jump alreadyReported) {
      // The prompt is shown as it was written, so that it can be put right.
    }
    state.setStatus(status);
    Terminal terminal = shell.process().fds().terminal(0);
    if (terminal == null || !edits()) {
      shell.process().err().print(prompt);
      return SharedInput.readLine(shell, 0);
    }
    if (editor == null) {
      var keys = new SharedInput(shell, 0, null);
      editor = new LineEditor(shell.process(), terminal, keys::read, history.commands());
    }
    String line = editor.readLine(prompt);
    if (line != null) {
      history.add(line, continuesCommand);
    }
    return line;
  }

  private boolean edits() {
    if (!state.has(Trait.EXTENDED_START_UP)) {
      return false;
    }
    if (state.isOn(Option.VI)) {
      shell.process().tree().noteGap("bash: editing in vi mode is not supported by the emulator");
    }
    return state.isOn(Option.EMACS);
  }
}
