package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.shell.state.CallStack;
import dev.createosemu.internal.simulated.shell.state.Jump;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Parser;
import dev.createosemu.internal.simulated.shell.syntax.Source;
import dev.createosemu.internal.simulated.shell.syntax.Statement;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Sequence;
import dev.createosemu.internal.simulated.shell.syntax.SyntaxException;
import java.util.Map;

/** Reads and runs scripts, one complete command at a time. */
public record Scripts(Shell shell) {
  public static final int SYNTAX_ERROR = 2;

  /**
   * Runs commands up to the end of the source or a syntax error.
   *
   * @param origin what a syntax error names after the shell, such as {@code ": -c"}
   * @param tail what holds for the very last command
   */
  public int run(Source source, String origin, Tail tail) {
    var parser = new Parser(source, shell.state());
    int status = 0;
    while (!shell.flow().isUnwinding()) {
      try {
        Statement statement = parser.next();
        if (statement == null) {
          break;
        }
        if (accepts(parser, statement)) {
          status = runLine(statement, tail != Tail.NO && source.isAtEnd() ? tail : Tail.NO);
        }
      } catch (SyntaxException e) {
        report(e, origin);
        if (shell.state().has(Trait.FATAL_ERRORS)) {
          throw new Jump(Jump.Kind.FATAL_ERROR, SYNTAX_ERROR);
        }
        if (e.endsScript() || shell.state().isOn(Option.ERREXIT)) {
          return SYNTAX_ERROR;
        }
        parser.abandonLine();
        status = resumeAfter(new Jump(Jump.Kind.ERROR, 1));
      }
    }
    return status;
  }

  /** Runs a script within the running one, as {@code eval} does. */
  public int evaluate(Source source, String origin) {
    int line = shell.state().line();
    shell.process().descend();
    try {
      return shell.flow().indirectly(() -> run(source, origin, Tail.NO));
    } finally {
      shell.process().ascend();
      shell.state().setLine(line);
    }
  }

  /**
   * Runs a file as {@code source} does. It fails with an {@link OsException} if it is unreadable.
   */
  public int source(String path) {
    String script;
    try (Input input = shell.process().fds().openInput(path)) {
      script = input.readAll();
    }
    CallStack calls = shell.state().calls();
    int callLine = shell.state().line();
    calls.push(new CallStack.Frame("source", path, callLine));
    Map<String, String> hiddenTraps = shell.traps().hide(Traps.DEBUG);
    int status;
    try {
      status = shell.flow().call(false, () -> evaluate(Source.of(script, 1), ""));
    } finally {
      calls.pop();
      shell.traps().restore(hiddenTraps);
    }
    shell.state().setLine(callLine);
    shell.traps().run(Traps.RETURN);
    return status;
  }

  /** Whether a command that has just been read is to be run. Under {@code -v} it is shown. */
  boolean accepts(Parser parser, Statement statement) {
    ShellState state = shell.state();
    if (state.isOn(Option.VERBOSE)) {
      String text = parser.lastText();
      shell.process().err().print(text.endsWith("\n") ? text : text + "\n");
    }
    boolean blank = statement instanceof Sequence sequence && sequence.statements().isEmpty();
    return !blank && (!state.isOn(Option.NOEXEC) || state.isInteractive());
  }

  void report(SyntaxException error, String origin) {
    String location = shell.state().location(origin, error.line());
    error.failure().report(shell.process().err(), location);
    if (error.offendingLine() != null && !shell.state().isInteractive()) {
      shell.process().err().println(location + "`" + error.offendingLine() + "'");
    }
  }

  private int runLine(Statement statement, Tail tail) {
    try {
      return shell.execute(statement, tail);
    } catch (Jump jump) {
      return resumeAfter(jump);
    }
  }

  /** Returns the status with which the next line starts, unless the jump goes further. */
  private int resumeAfter(Jump jump) {
    ShellState state = shell.state();
    boolean outermost = shell.flow().traceDepth() == 0 && !state.isOn(Option.COMMAND_STRING);
    boolean lands = jump.kind() == Jump.Kind.ERROR || (jump.kind() == Jump.Kind.RESET && outermost);
    if (!lands || state.subshellDepth() > 0) {
      throw jump;
    }
    state.setStatus(jump.status());
    return jump.status();
  }
}
