package dev.createosemu.internal.simulated.os;

import dev.createosemu.CommandRun.Answer;
import dev.createosemu.CommandStub;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Permission;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.fs.StubTrace;
import dev.createosemu.internal.text.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the code for a command line: a stub, else an emulated binary or a script, else nothing. */
final class Loader {
  private static final int MOST_INTERPRETERS = 4;
  private static final String OTHER_PROGRAM =
      "%s leads where this user may not go, so they get another program: %s. Run it as root, or"
          + " stub that path.";
  private static final String NOT_INSTALLED =
      "It was not found, but a stubbed installer may have installed it. If the real one would not,"
          + " give its stub the exit code 127.";

  private final Kernel kernel;
  private final FileAccess files;
  private final StubFiles stubFiles;
  private final boolean isRoot;

  Loader(Kernel kernel, FileAccess files, Context context) {
    this.kernel = kernel;
    this.files = files;
    this.stubFiles = new StubFiles(kernel, context.directory());
    this.isRoot = context.identity().isRoot();
  }

  /** A program with the arguments that it gets, which for a script start with its interpreter. */
  record Loaded(Program program, List<String> arguments, Answer answer) {}

  Loaded load(Launch launch, String searchPath) {
    String name = launch.file == null ? launch.arguments.get(0) : launch.file;
    String path = name.contains("/") ? name : search(name, searchPath, files);
    if (launch.standIn != null) {
      CommandStub stub =
          kernel.stubs().find(stubFiles.programsMeantBy(name, path), launch.arguments);
      Optional<Program> program = stub == null ? launch.standIn.get() : Optional.of(play(stub));
      if (program.isPresent()) {
        return new Loaded(program.get(), launch.arguments, Answer.STUB);
      }
    }
    String closedLink = closedLinkBefore(path, launch.arguments.get(0), searchPath);
    if (closedLink != null && path == null) {
      throw Errno.EACCES.exception();
    }
    return loadFile(path, launch.arguments, launch.fallbackShell, closedLink, 0);
  }

  static @Nullable String search(String name, String searchPath, FileAccess files) {
    for (String path : Paths.along(searchPath, name)) {
      Stat stat = files.statOrNull(path);
      if (stat != null && stat.isRegular() && files.may(Permission.EXECUTE, stat)) {
        return path;
      }
    }
    return null;
  }

  /** Returns a link that the search for a word passed over, since this user may not follow it. */
  private @Nullable String closedLinkBefore(
      @Nullable String found, String word, String searchPath) {
    if (word.contains("/") || isRoot) {
      return null;
    }
    return Paths.along(searchPath, word).stream()
        .takeWhile(path -> !path.equals(found))
        .filter(path -> files.lstatOrNull(path) != null && isClosed(path))
        .findFirst()
        .orElse(null);
  }

  /** Whether the way to a file leads through a directory that this user may not enter. */
  private boolean isClosed(String path) {
    if (isRoot) {
      return false;
    }
    try {
      files.stat(path);
      return false;
    } catch (OsException e) {
      return e.errno() == Errno.EACCES;
    }
  }

  /**
   * Loads the file that a command was found at.
   *
   * @param closedLink what the command's name means to root, if this user got another file. A stub
   *     of that name stands for root's.
   */
  private Loaded loadFile(
      @Nullable String path,
      List<String> arguments,
      @Nullable String fallbackShell,
      @Nullable String closedLink,
      int depth) {
    if (path != null && isClosed(path)) {
      throw Errno.EACCES.exception();
    }
    Set<String> meant =
        stubFiles.programsMeantBy(arguments.get(0), path).stream()
            .filter(program -> closedLink == null || program.contains("/"))
            .collect(Collectors.toSet());
    CommandStub stub = kernel.stubs().find(meant, arguments);
    if (stub != null) {
      return new Loaded(play(stub), arguments, Answer.STUB);
    }
    if ((path == null || files.statOrNull(path) == null)
        && StubbedInstalls.mayExplain(kernel, arguments)) {
      String hint = NOT_INSTALLED + " " + kernel.stubs().noteMiss(meant, arguments);
      return new Loaded(new NotEmulated(hint.strip()), arguments, Answer.NOT_EMULATED);
    }
    if (path == null) {
      kernel.stubs().noteMiss(meant, arguments);
      throw Errno.ENOENT.exception();
    }
    Stat stat = files.stat(path);
    if (!stat.isRegular() || !files.may(Permission.EXECUTE, stat)) {
      throw Errno.EACCES.exception();
    }
    String head = Executables.head(stat);
    if (head.startsWith(Executables.ELF_MAGIC)) {
      String name = Executables.programIn(head);
      Program program = name == null ? null : kernel.programs().emulate(name, arguments);
      if (program != null) {
        return new Loaded(program, arguments, Answer.BUILT_IN);
      }
      String hint =
          closedLink == null
              ? kernel.stubs().noteMiss(meant, arguments)
              : Bytes.toText(OTHER_PROGRAM.formatted(closedLink, path));
      return new Loaded(new NotEmulated(hint), arguments, Answer.NOT_EMULATED);
    }
    List<String> command = new ArrayList<>(interpreter(head, fallbackShell));
    if (depth == MOST_INTERPRETERS) {
      throw Errno.ELOOP.exception();
    }
    command.add(path);
    command.addAll(arguments.subList(1, arguments.size()));
    Loaded inner = loadFile(command.get(0), command, null, null, depth + 1);
    Answer answer = inner.answer == Answer.BUILT_IN ? Answer.SCRIPT : inner.answer;
    return new Loaded(inner.program, inner.arguments, answer);
  }

  private Program play(CommandStub stub) {
    Program program = kernel.programs().play(stub);
    return process -> {
      int exitCode = program.run(process);
      if (exitCode == 0) {
        StubbedInstalls.noteSuccess(process.kernel(), process.arguments());
        // It may stand for the installer or the compiler that puts another stub's file back.
        StubTrace.REMOVED.clear(process.kernel().fileSystem());
      }
      return exitCode;
    };
  }

  /** Linux reads a {@code #!} line as a path and at most one argument. A CR stays part of them. */
  private static List<String> interpreter(String head, @Nullable String fallbackShell) {
    int lineEnd = head.indexOf('\n');
    String line = lineEnd < 0 ? head : head.substring(0, lineEnd);
    if (line.startsWith("#!")) {
      String words = line.substring(2).replaceAll("^[ \t]+|[ \t]+\\z", "");
      if (!words.isEmpty()) {
        return List.of(words.split("[ \t]+", 2));
      }
    }
    if (fallbackShell == null || line.indexOf('\0') >= 0) {
      throw Errno.ENOEXEC.exception();
    }
    return List.of(fallbackShell);
  }
}
