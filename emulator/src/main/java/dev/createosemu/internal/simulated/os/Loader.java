package dev.createosemu.internal.simulated.os;

import dev.createosemu.CommandRun.Answer;
import dev.createosemu.CommandStub;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Permission;
import dev.createosemu.internal.simulated.fs.Stat;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the code for a command line: a stub, else an emulated binary or a script, else nothing. */
final class Loader {
  private static final int MOST_INTERPRETERS = 4;

  private final Kernel kernel;
  private final FileAccess files;
  private final StubFiles stubFiles;

  Loader(Kernel kernel, FileAccess files, String workingDirectory) {
    this.kernel = kernel;
    this.files = files;
    this.stubFiles = new StubFiles(kernel, workingDirectory);
  }

  /** A program with the arguments that it gets, which for a script start with its interpreter. */
  record Loaded(Program program, List<String> arguments, Answer answer) {}

  Loaded load(Launch launch, String searchPath) {
    String name = launch.file == null ? launch.arguments.get(0) : launch.file;
    String path = name.contains("/") ? name : search(name, searchPath, files);
    if (launch.standIn != null) {
      CommandStub stub =
          kernel.stubs().find(stubFiles.programsMeantBy(name, path), launch.arguments);
      Optional<Program> program =
          stub == null ? launch.standIn.get() : Optional.of(kernel.programs().play(stub));
      if (program.isPresent()) {
        return new Loaded(program.get(), launch.arguments, Answer.STUB);
      }
    }
    return loadFile(path, launch.arguments, launch.fallbackShell, 0);
  }

  static @Nullable String search(String name, String searchPath, FileAccess files) {
    for (String directory : searchPath.split(":", -1)) {
      String path = Paths.join(directory.isEmpty() ? "." : directory, name);
      Stat stat = files.statOrNull(path);
      if (stat != null && stat.isRegular() && files.may(Permission.EXECUTE, stat)) {
        return path;
      }
    }
    return null;
  }

  private Loaded loadFile(
      @Nullable String path, List<String> arguments, @Nullable String fallbackShell, int depth) {
    Set<String> meant = stubFiles.programsMeantBy(arguments.get(0), path);
    CommandStub stub = kernel.stubs().find(meant, arguments);
    if (stub != null) {
      return new Loaded(kernel.programs().play(stub), arguments, Answer.STUB);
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
      return program == null
          ? new Loaded(
              new NotEmulated(kernel.stubs().noteMiss(meant, arguments)),
              arguments,
              Answer.NOT_EMULATED)
          : new Loaded(program, arguments, Answer.BUILT_IN);
    }
    List<String> command = new ArrayList<>(interpreter(head, fallbackShell));
    if (depth == MOST_INTERPRETERS) {
      throw Errno.ELOOP.exception();
    }
    command.add(path);
    command.addAll(arguments.subList(1, arguments.size()));
    Loaded inner = loadFile(command.get(0), command, null, depth + 1);
    Answer answer = inner.answer == Answer.BUILT_IN ? Answer.SCRIPT : inner.answer;
    return new Loaded(inner.program, inner.arguments, answer);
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
