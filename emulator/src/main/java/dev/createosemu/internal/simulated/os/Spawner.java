package dev.createosemu.internal.simulated.os;

import dev.createosemu.CommandRun;
import dev.createosemu.internal.machine.CommandLog;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Permission;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes processes. It finds the program first, so a failed launch leaves nothing behind. */
final class Spawner {
  /** Linux's limits on one argument or variable, and on all together. */
  private static final int LONGEST_ARGUMENT = 128 * 1024;

  private static final int MOST_ARGUMENT_BYTES = 2 * 1024 * 1024;

  private Spawner() {}

  static GuestProcess create(@Nullable GuestProcess parent, ProcessTree tree, Launch launch) {
    int caller = parent == null ? Kernel.INIT_PID : parent.pid();
    Context context =
        contextFor(parent == null ? Context.INITIAL : parent.context(), launch, tree, caller);
    Executable executable =
        launch.forkedBody == null
            ? load(launch, context, tree, caller)
            : Executable.fork(launch.forkedBody, Objects.requireNonNull(parent));
    if (parent != null) {
      launch.redirections.values().stream()
          .filter(fd -> fd != Launch.CLOSED)
          .forEach(parent.fds()::requireOpen);
    }
    var child = new GuestProcess(tree, tree.kernel().newPid(), parent, context, executable);
    if (parent == null) {
      for (int fd = 0; fd <= 2; fd++) {
        child.fds().install(fd, tree.stdio().get(fd));
      }
    } else {
      child.fds().inherit(parent.fds());
    }
    child.apply(launch, parent == null ? child.fds() : parent.fds());
    return child;
  }

  static Context contextFor(Context inherited, Launch launch, ProcessTree tree, int caller) {
    Identity identity = Objects.requireNonNullElse(launch.identity, inherited.identity());
    Map<String, String> environment =
        Objects.requireNonNullElse(launch.environment, inherited.environment());
    var context = new Context(identity, inherited.directory(), inherited.umask(), environment);
    return launch.directory == null ? context : enter(context, launch.directory, tree, caller);
  }

  static Context enter(Context context, String directory, ProcessTree tree, int caller) {
    FileAccess files = context.files(tree, caller);
    if (!files.stat(directory).isDirectory()) {
      throw Errno.ENOTDIR.exception();
    }
    Permission.EXECUTE.require(context.identity(), files.stat(directory).node());
    return new Context(
        context.identity(), files.realPath(directory), context.umask(), context.environment());
  }

  static Executable load(Launch launch, Context context, ProcessTree tree, int caller) {
    Kernel kernel = tree.kernel();
    String searchPath =
        launch.searchPath != null
            ? launch.searchPath
            : context.environment().getOrDefault("PATH", "/bin:/usr/bin");
    try {
      Loader.Loaded loaded =
          new Loader(kernel, context.files(tree, caller), context).load(launch, searchPath);
      if (isTooLong(launch.arguments, context.environment())) {
        throw Errno.E2BIG.exception();
      }
      if (loaded.answer() == CommandRun.Answer.STUB || kernel.supervisor() != null) {
        AlpinePackages.noteAdded(
            launch.arguments,
            new FileAccess(kernel.fileSystem(), "/", context.identity(), 022, List.of()));
      }
      CommandLog.Entry entry = record(kernel, launch, context, loaded.answer());
      String name = Paths.name(Objects.requireNonNullElse(launch.file, launch.arguments.get(0)));
      return new Executable(name, loaded.program(), loaded.arguments(), entry);
    } catch (OsException e) {
      record(kernel, launch, context, CommandRun.Answer.NOT_FOUND);
      if (e.errno() == Errno.ENOENT) {
        tree.noteMissingProgram(launch.arguments);
      }
      throw e;
    }
  }

  private static CommandLog.Entry record(
      Kernel kernel, Launch launch, Context context, CommandRun.Answer answer) {
    Supervisor supervisor = kernel.supervisor();
    if (supervisor != null) {
      supervisor.launched(launch.arguments, context.directory(), context.environment(), answer);
    }
    return kernel.commandLog().add(launch.arguments, context.directory(), kernel.now(), answer);
  }

  private static boolean isTooLong(List<String> words, Map<String, String> environment) {
    long total = 0;
    for (Collection<String> strings : List.of(words, environment.values())) {
      for (String string : strings) {
        total += string.length() + 1L + Long.BYTES;
        if (string.length() >= LONGEST_ARGUMENT || total > MOST_ARGUMENT_BYTES) {
          return true;
        }
      }
    }
    return false;
  }
}
