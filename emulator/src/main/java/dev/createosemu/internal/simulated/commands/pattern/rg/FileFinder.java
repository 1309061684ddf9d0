package dev.createosemu.internal.simulated.commands.pattern.rg;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.file.TreeWalker;
import dev.createosemu.internal.simulated.commands.file.TreeWalker.Follow;
import dev.createosemu.internal.simulated.commands.file.TreeWalker.Visit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the files that the operands name and those under them, in the order asked for. */
final class FileFinder {
  private static final int HEAP_BYTES_PER_FILE = 100;

  private final Invocation call;
  private final FileFilter filter;
  private final long deepest;
  private final @Nullable Comparator<SearchedFile> order;
  private long heldBytes;
  private boolean foundAny;
  private boolean stopped;
  private boolean trouble;

  FileFinder(Invocation call) {
    this.call = call;
    this.filter = new FileFilter(call);
    this.deepest = call.args().count("d", Long.MAX_VALUE);
    this.order = order(call.args());
  }

  /**
   * Gives each file to an action, until that returns false. No operand means the working directory.
   */
  void forEach(List<String> operands, Predicate<SearchedFile> action) {
    if (order == null) {
      walk(operands, file -> attempt(file, action));
      return;
    }
    List<SearchedFile> all = new ArrayList<>();
    walk(
        operands,
        file -> {
          heldBytes += HEAP_BYTES_PER_FILE + file.path().length();
          call.process().checkSize(heldBytes);
          all.add(file);
        });
    all.sort(order);
    all.forEach(file -> attempt(file, action));
  }

  boolean foundAny() {
    return foundAny;
  }

  boolean hadTrouble() {
    return trouble;
  }

  void complain(String message) {
    trouble = true;
    if (!call.args().has("no-messages")) {
      call.warn(message);
    }
  }

  private void attempt(SearchedFile file, Predicate<SearchedFile> action) {
    foundAny = true;
    try {
      stopped = stopped || !action.test(file);
    } catch (OsException e) {
      complain(describe(file.name(), e));
    }
  }

  private void walk(List<String> operands, Consumer<SearchedFile> action) {
    Follow follow = call.args().has("L") ? Follow.ALWAYS : Follow.OPERANDS;
    for (String operand : operands.isEmpty() ? List.of(".") : operands) {
      if (operand.equals(SearchedFile.STDIN)) {
        action.accept(new SearchedFile(operand, call.process().kernel().now(), true));
      } else {
        TreeWalker.walk(call, operand, follow, new Walk(operands.isEmpty(), action));
      }
    }
  }

  /** Returns null for the order of the walk, which is by path. */
  private static @Nullable Comparator<SearchedFile> order(Arguments args) {
    String option = args.lastOf("sort", "sortr");
    String key = option.isEmpty() ? "none" : args.value(option, "");
    if (key.equals("none") || (key.equals("path") && option.equals("sort"))) {
      return null;
    }
    Comparator<SearchedFile> ascending =
        switch (key) {
          // A slash sorts first, since paths are compared name by name.
          case "path" -> Comparator.comparing(file -> file.path().replace('/', '\0'));
          case "modified" -> Comparator.comparing(SearchedFile::modified);
          case "accessed", "created" -> throw CommandFailure.unsupported("--" + option + " " + key);
          default ->
              throw new CommandFailure(
                  "error parsing flag --" + option + ": choice '" + key + "' is unrecognized");
        };
    return option.equals("sort") ? ascending : ascending.reversed();
  }

  private static String describe(String path, OsException cause) {
    return path + ": " + cause.reason() + " (os error " + cause.errno().number() + ")";
  }

  private final class Walk implements TreeWalker.Visitor {
    private final boolean isImplied;
    private final Consumer<SearchedFile> action;

    /** The rules inside each directory that is being walked, the innermost first. */
    private final Deque<IgnoreRules> rules = new ArrayDeque<>();

    Walk(boolean isImplied, Consumer<SearchedFile> action) {
      this.isImplied = isImplied;
      this.action = action;
    }

    @Override
    public boolean enter(Visit file) {
      boolean isOperand = file.depth() == 0;
      String path = isImplied ? file.below(".") : file.path();
      if (file.stat().isSymlink() && call.args().has("L") && !isOperand) {
        complain(describe(path, Errno.ENOENT.exception()));
      }
      if (stopped || (!isOperand && !filter.admits(path, file.stat(), rules.element()))) {
        return false;
      }
      if (!file.stat().isDirectory()) {
        if (isOperand || file.stat().isRegular()) {
          action.accept(new SearchedFile(path, file.stat().modified(), isOperand));
        }
        return false;
      }
      if (file.depth() < deepest) {
        rules.push(
            isOperand
                ? IgnoreRules.at(call, file.path())
                : rules.element().inside(Paths.name(path)));
      }
      return file.depth() < deepest;
    }

    @Override
    public void leave(Visit file) {
      if (rules.size() > file.depth()) {
        rules.pop();
      }
    }

    @Override
    public String unreachable(String path, OsException cause) {
      return describe(path, cause);
    }

    @Override
    public String unreadable(String path, OsException cause) {
      return describe(path, cause);
    }

    @Override
    public void report(Invocation unused, String message) {
      complain(message);
    }
  }
}
