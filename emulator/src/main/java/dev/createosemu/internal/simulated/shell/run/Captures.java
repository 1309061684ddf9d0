package dev.createosemu.internal.simulated.shell.run;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Signal;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Launch;
import dev.createosemu.internal.simulated.os.Rope;
import dev.createosemu.internal.simulated.shell.expand.Substitutions;
import dev.createosemu.internal.simulated.shell.state.Option;
import dev.createosemu.internal.simulated.shell.syntax.Dialect.Trait;
import dev.createosemu.internal.simulated.shell.syntax.Parser;
import dev.createosemu.internal.simulated.shell.syntax.Redirect;
import dev.createosemu.internal.simulated.shell.syntax.Source;
import dev.createosemu.internal.simulated.shell.syntax.Statement;
import dev.createosemu.internal.simulated.shell.syntax.Statement.Simple;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.ProcessSubstitution;
import dev.createosemu.internal.text.Bytes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.ToIntFunction;

/** Command and process substitution. */
final class Captures implements Substitutions {
  private static final int HIGHEST_CONNECTION_FD = 63;
  private static final int CHUNK_BYTES = 4096;

  private final Shell shell;
  private final Deque<Integer> connections = new ArrayDeque<>(0);
  private int status;
  private boolean captured;

  Captures(Shell shell) {
    this.shell = shell;
  }

  @Override
  public String capture(Statement body) {
    if (body instanceof Simple only && isBareRead(only)) {
      return capture(child -> copyFile(child, only));
    }
    return capture(child -> child.execute(body, Tail.YES));
  }

  @Override
  public String capture(String script) {
    Statement only = script.startsWith("<") ? Parser.onlyCommand(script, shell.state()) : null;
    if (only != null) {
      return capture(only);
    }
    return capture(
        child -> {
          var source = Source.of(script, child.state().line());
          return child.scripts().run(source, ": command substitution", Tail.YES);
        });
  }

  private String capture(ToIntFunction<Shell> body) {
    Descriptors.PipeFds pipe = shell.children().pipe();
    Descriptors fds = shell.process().fds();
    try {
      Launch launch =
          fork(child -> {
                child.captures().captured = true;
                return body.applyAsInt(child);
              })
              .redirect(1, pipe.write());
      GuestProcess child = shell.process().start(launch);
      fds.close(pipe.write());
      String output = readAll(pipe.read());
      shell.traps().await(child::hasEnded);
      status = shell.process().waitFor(child).code();
      if (shell.state().has(Trait.DETACHED_SUBSTITUTIONS)) {
        shell.state().setStatus(status);
      }
      return trim(output);
    } finally {
      fds.close(pipe.read());
    }
  }

  @Override
  public String connect(ProcessSubstitution substitution) {
    Descriptors.PipeFds pipe = shell.children().pipe();
    Descriptors fds = shell.process().fds();
    boolean readable = substitution.readable();
    Launch launch = fork(child -> child.execute(substitution.body(), Tail.YES));
    launch.redirect(readable ? 1 : 0, readable ? pipe.write() : pipe.read());
    connections.forEach(launch::close);
    GuestProcess child = shell.process().start(launch);
    shell.jobs().addSubstitution(child);
    shell.state().setLastBackgroundPid(child.pid());
    int fd = HIGHEST_CONNECTION_FD;
    while (fds.isOpen(fd) && fd > 3) {
      fd--;
    }
    fds.duplicateTo(readable ? pipe.read() : pipe.write(), fd);
    fds.close(pipe.read());
    fds.close(pipe.write());
    connections.push(fd);
    return "/dev/fd/" + fd;
  }

  /** Returns the exit code of the latest command substitution of the present command. */
  int status() {
    return status;
  }

  /** Whether this shell is itself the one that runs a command substitution. */
  boolean isCaptured() {
    return captured;
  }

  void forgetStatus() {
    status = 0;
  }

  int connectionCount() {
    return connections.size();
  }

  /** Closes the process substitutions of a command that has ended. */
  void disconnectDownTo(int count) {
    while (connections.size() > count) {
      shell.process().fds().close(connections.pop());
    }
  }

  private Launch fork(ToIntFunction<Shell> body) {
    Launch launch =
        shell.fork(
            child -> {
              if (!child.state().isOn(Option.INHERIT_ERREXIT)) {
                child.state().options().set(Option.ERREXIT, false);
              }
              return child.flow().indirectly(() -> body.applyAsInt(child));
            });
    return shell.state().isInteractive() ? launch.ignoring(Signal.TSTP) : launch;
  }

  private String readAll(int fd) {
    Descriptors fds = shell.process().fds();
    CharSequence output = "";
    byte[] chunk = new byte[CHUNK_BYTES];
    int count = 0;
    while (count >= 0) {
      output = Rope.concat(shell.process(), output, Bytes.toString(chunk, 0, count));
      shell.traps().await(() -> fds.isReadable(fd));
      count = fds.read(fd, chunk, 0, chunk.length);
    }
    return output.toString();
  }

  private String trim(String output) {
    String text = output.replace("\0", "");
    if (text.length() < output.length() && shell.state().has(Trait.DETACHED_SUBSTITUTIONS)) {
      shell.state().report("warning: command substitution: ignored null byte in input");
    }
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == '\n') {
      end--;
    }
    return text.substring(0, end);
  }

  /** Whether this is bash's short form for reading a file, {@code $(<file)}. */
  private boolean isBareRead(Simple command) {
    return command.words().isEmpty()
        && command.assignments().isEmpty()
        && command.redirects().size() == 1
        && command.redirects().get(0).kind() == Redirect.Kind.READ
        && shell.state().has(Trait.EXTENDED_REDIRECTIONS);
  }

  private static int copyFile(Shell child, Simple command) {
    try (var redirections = new Redirections(child, true)) {
      if (!redirections.apply(command.redirects())) {
        return 1;
      }
      child.process().fds().input(0).copyTo(child.process().out());
    } catch (CommandFailure e) {
      throw child.abort(e);
    } catch (OsException unreadable) {
      // As in bash, a directory reads as empty.
    }
    return 0;
  }
}
