package dev.createosemu.internal.simulated.commands.pattern.grep;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.pattern.grep.GrepSettings.Report;
import dev.createosemu.internal.simulated.commands.regex.Characters;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.Input;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Searches the files that the operands name, and those under them. */
final class FileSearch {
  private final Invocation call;
  private final GrepSettings settings;
  private final Patterns patterns;
  private final Printer printer;
  private final NameFilter filter;
  private final Directories directories;
  private final Deque<Stat> ancestors = new ArrayDeque<>();
  private boolean severalOperands;
  private boolean selected;
  private boolean trouble;

  private enum Directories {
    READ,
    SKIP,
    RECURSE
  }

  FileSearch(Invocation call, GrepSettings settings, Patterns patterns) {
    this.call = call;
    this.settings = settings;
    this.patterns = patterns;
    this.printer = new Printer(call, settings, patterns);
    this.filter = new NameFilter(call);
    this.directories = directories(call.args());
  }

  void searchAll(List<String> operands) {
    severalOperands = operands.size() > 1;
    if (!operands.isEmpty()) {
      operands.forEach(this::searchOperand);
    } else if (directories == Directories.RECURSE) {
      attempt(".", () -> searchDirectory(".", "", call.files().stat(".")));
    } else {
      searchOperand("-");
    }
  }

  boolean hasSelected() {
    return selected;
  }

  boolean hadTrouble() {
    return trouble;
  }

  /** Whether a quiet search has its answer. */
  boolean isSettled() {
    return selected && settings.report() == Report.NOTHING;
  }

  private void searchOperand(String operand) {
    if (operand.equals("-")) {
      String label = call.args().value("label", "(standard input)");
      attempt(label, () -> searchOpenFile(label, 0));
    } else {
      attempt(operand, () -> search(operand, call.files().stat(operand)));
    }
  }

  private void search(String path, Stat stat) {
    if (!filter.admits(path, stat.isDirectory(), ancestors.isEmpty())) {
      return;
    }
    if (!stat.isDirectory()) {
      try (Input input = call.process().fds().openInput(path)) {
        searchOpenFile(path, input.fd());
      }
    } else if (directories == Directories.RECURSE) {
      searchDirectory(path, path.endsWith("/") ? path : path + "/", stat);
    } else if (directories == Directories.READ) {
      complain(path, Errno.EISDIR.exception().reason());
      printer.startFile(path, showsNames());
      printer.finishFile(0);
    }
  }

  private void searchDirectory(String path, String prefix, Stat directory) {
    if (ancestors.stream().anyMatch(directory::isSameFile)) {
      warn(path, "warning: recursive directory loop");
      return;
    }
    call.process().descend();
    ancestors.push(directory);
    try {
      for (String name : call.files().list(path)) {
        attempt(prefix + name, () -> searchEntry(prefix + name));
      }
    } finally {
      ancestors.pop();
      call.process().ascend();
    }
  }

  private void searchEntry(String path) {
    boolean followsLinks = call.args().has("R");
    Stat stat = followsLinks ? call.files().stat(path) : call.files().lstat(path);
    if (followsLinks || stat.isRegular() || stat.isDirectory()) {
      search(path, stat);
    }
  }

  private void searchOpenFile(String name, int fd) {
    if (settings.report() == Report.LINES && settings.mostLines() > 1 && isOutput(fd)) {
      complain(name, "input file is also the output");
      return;
    }
    printer.startFile(name, showsNames());
    boolean hidesBadText =
        settings.binary() != GrepSettings.Binary.AS_TEXT
            && !call.args().has("o")
            && Characters.areUtf8(call.process().environment());
    var reader = new LineReader(call.process(), fd, settings);
    var search =
        new LineSearch(call.process(), reader, settings, patterns::foundIn, printer, hidesBadText);
    long count = search.run();
    selected |= count > 0;
    printer.finishFile(count);
    if (search.hidMatch()) {
      call.warn(name + ": binary file matches");
    }
  }

  private boolean isOutput(int fd) {
    Descriptors fds = call.process().fds();
    Stat input = fds.stat(fd);
    Stat output = fds.isOpen(1) ? fds.stat(1) : null;
    return input != null && output != null && input.isRegular() && input.isSameFile(output);
  }

  private boolean showsNames() {
    String chosen = call.args().lastOf("H", "h");
    return chosen.isEmpty() ? severalOperands || !ancestors.isEmpty() : chosen.equals("H");
  }

  private void attempt(String name, Runnable action) {
    try {
      if (!isSettled()) {
        action.run();
      }
    } catch (OsException e) {
      complain(name, e.reason());
    }
  }

  private void complain(String name, String reason) {
    trouble = true;
    warn(name, reason);
  }

  private void warn(String name, String message) {
    if (!call.args().has("s")) {
      call.warn(name + ": " + message);
    }
  }

  private static Directories directories(Arguments args) {
    String last = args.lastOf("r", "R", "d");
    String action = last.equalsIgnoreCase("r") ? "recurse" : args.value("d", "read");
    return switch (action) {
      case "read" -> Directories.READ;
      case "skip" -> Directories.SKIP;
      case "recurse" -> Directories.RECURSE;
      default -> throw new CommandFailure("invalid argument '" + action + "' for '--directories'");
    };
  }
}
