package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.Launch;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.simulated.shell.syntax.Dialect;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Message;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds and starts the commands that are files. */
public final class Programs {
  public static final int NOT_FOUND = 127;
  public static final int NOT_EXECUTABLE = 126;
  public static final String STANDARD_PATH =
      "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin";

  private static final String NOT_FOUND_HANDLER = "command_not_found_handle";

  private final Shell shell;
  private final ShellState state;

  public Programs(Shell shell) {
    this.shell = shell;
    this.state = shell.state();
  }

  public String searchPath() {
    return state.variables().text("PATH", "");
  }

  /** Returns the file for a name, and remembers it as the shells do. */
  public @Nullable String locate(String name) {
    if (name.contains("/")) {
      return name;
    }
    ShellState.Hashed known = state.hashed().get(name);
    boolean trusted =
        known != null
            && (!state.isOn(Option.CHECKHASH)
                || shell.process().files().statOrNull(known.path()) != null);
    String path =
        known != null && trusted ? known.path() : shell.process().findProgram(name, searchPath());
    if (path != null && state.isOn(Option.HASHALL)) {
      state.hashed().put(name, new ShellState.Hashed(path, known == null ? 1 : known.hits() + 1));
    }
    return path;
  }

  /** As {@code exec}. It returns only by failing, with the exit code for that. */
  public int exec(List<String> words, String shownName, Map<String, String> environment) {
    String level = environment.get("SHLVL");
    if (level != null && state.has(Trait.SPECIAL_VARIABLES) && state.subshellDepth() == 0) {
      environment.put("SHLVL", Integer.toString(Math.max(0, Names.smallNumber(level) - 1)));
    }
    return start(words, shownName, environment, shell.process()::exec);
  }

  int replaceShell(List<String> words) {
    return isHandled(words) ? handle(words) : exec(words, words.get(0), state.environment());
  }

  int run(List<String> words) {
    return isHandled(words)
        ? handle(words)
        : start(words, words.get(0), state.environment(), shell.children()::runProgram);
  }

  private boolean isHandled(List<String> words) {
    return state.has(Trait.EXTENDED_COMMANDS)
        && state.functions().containsKey(NOT_FOUND_HANDLER)
        && locate(words.get(0)) == null;
  }

  private int handle(List<String> words) {
    List<String> call = Stream.concat(Stream.of(NOT_FOUND_HANDLER), words.stream()).toList();
    return shell
        .children()
        .runProgram(shell.fork(child -> child.commands().runInternal(call, List.of())));
  }

  private int start(
      List<String> words,
      String shownName,
      Map<String, String> environment,
      ToIntFunction<Launch> starter) {
    String name = words.get(0);
    String path = locate(name);
    List<String> arguments = new ArrayList<>(words);
    arguments.set(0, path == null ? name : shownName);
    Launch launch = Launch.of(arguments).environment(environment).searchPath(searchPath());
    if (path != null) {
      launch.file(path);
      if (state.has(Trait.SPECIAL_VARIABLES)) {
        environment.put("_", path);
        launch.fallbackShell("/bin/bash");
      }
    }
    shell.children().letJobsStart();
    try {
      // Even a name that was not found is tried, so that the machine's log of commands has it.
      return starter.applyAsInt(launch);
    } catch (OsException e) {
      return fail(name, path, e);
    }
  }

  private int fail(String name, @Nullable String path, OsException e) {
    Dialect dialect = state.dialect();
    if (path == null) {
      state.report(dialect.say(Message.COMMAND_NOT_FOUND, name));
      return NOT_FOUND;
    }
    Stat stat = shell.process().files().statOrNull(path);
    if (e.errno() == Errno.ENOENT) {
      state.report(
          dialect.say(stat == null ? Message.NO_SUCH_PROGRAM : Message.NO_INTERPRETER, path));
      return NOT_FOUND;
    }
    if (stat != null && stat.isDirectory()) {
      state.report(dialect.say(Message.PROGRAM_IS_DIRECTORY, path));
    } else if (e.errno() == Errno.ENOEXEC) {
      state.report(dialect.say(Message.NOT_EXECUTABLE, path, e.reason()));
    } else {
      state.report(path + ": " + e.reason());
    }
    return NOT_EXECUTABLE;
  }
}
