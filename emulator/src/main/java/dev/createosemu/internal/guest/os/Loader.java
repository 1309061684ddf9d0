package dev.createosemu.internal.guest.os;

import dev.createosemu.CommandRun.Answer;
import dev.createosemu.internal.guest.fs.Errno;
import dev.createosemu.internal.guest.fs.FileAccess;
import dev.createosemu.internal.guest.fs.Paths;
import dev.createosemu.internal.guest.fs.Permission;
import dev.createosemu.internal.guest.fs.Stat;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the code for a command line: a stub, else an emulated binary or a script, else nothing. */
final class Loader {
  /** Where a program that exists only as a stub seems to be installed. */
  private static final String STUB_DIRECTORY = "/usr/local/bin";

  private static final int MOST_INTERPRETERS = 4;
  private static final int HEAD_BYTES = 256;

  private final Programs programs;
  private final CommandStubs stubs;

  Loader(Programs programs, CommandStubs stubs) {
    this.programs = programs;
    this.stubs = stubs;
  }

  /** A program with the arguments that it gets, which for a script start with its interpreter. */
  record Loaded(Program program, List<String> arguments, Answer answer) {}

  Loaded load(Launch launch, String searchPath, FileAccess files) {
    Program stub = stubs.find(launch.arguments);
    if (stub != null) {
      return new Loaded(stub, launch.arguments, Answer.STUB);
    }
    String name = launch.file == null ? launch.arguments.get(0) : launch.file;
    String path = name.contains("/") ? name : search(name, searchPath, files);
    if (path == null) {
      throw Errno.ENOENT.exception();
    }
    return loadFile(path, launch.arguments, files, launch.fallbackShell, 0);
  }

  @Nullable String search(String name, String searchPath, FileAccess files) {
    if (name.isEmpty()) {
      return null;
    }
    for (String directory : searchPath.split(":", -1)) {
      String path = Paths.join(directory.isEmpty() ? "." : directory, name);
      Stat stat = files.statOrNull(path);
      if (stat != null && stat.isRegular() && files.may(Permission.EXECUTE, path)) {
        return path;
      }
    }
    return stubs.covers(name) ? Paths.join(STUB_DIRECTORY, name) : null;
  }

  private Loaded loadFile(
      String path,
      List<String> arguments,
      FileAccess files,
      @Nullable String fallbackShell,
      int depth) {
    if (isStubOnly(path, files)) {
      return new Loaded(new NotEmulated(), arguments, Answer.NOT_EMULATED);
    }
    Stat stat = files.stat(path);
    if (!stat.isRegular() || !files.may(Permission.EXECUTE, path)) {
      throw Errno.EACCES.exception();
    }
    String head = stat.node().content().head(HEAD_BYTES);
    if (head.startsWith(Executables.ELF_MAGIC)) {
      String name = Executables.programIn(head);
      Program program = name == null ? null : programs.emulate(name, arguments);
      return program == null
          ? new Loaded(new NotEmulated(), arguments, Answer.NOT_EMULATED)
          : new Loaded(program, arguments, Answer.BUILT_IN);
    }
    List<String> command = new ArrayList<>(interpreter(head, fallbackShell));
    if (depth == MOST_INTERPRETERS) {
      throw Errno.ELOOP.exception();
    }
    command.add(path);
    command.addAll(arguments.subList(1, arguments.size()));
    Program stub = stubs.find(command);
    if (stub != null) {
      return new Loaded(stub, command, Answer.STUB);
    }
    Loaded inner = loadFile(command.get(0), command, files, null, depth + 1);
    Answer answer = inner.answer == Answer.BUILT_IN ? Answer.SCRIPT : inner.answer;
    return new Loaded(inner.program, inner.arguments, answer);
  }

  private boolean isStubOnly(String path, FileAccess files) {
    return Paths.parent(path).equals(STUB_DIRECTORY)
        && stubs.covers(Paths.name(path))
        && files.statOrNull(path) == null;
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
