package dev.createosemu.internal.simulated.commands.file.find;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Users;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.commands.file.FileText;
import dev.createosemu.internal.simulated.commands.file.TreeWalker;
import dev.createosemu.internal.simulated.fs.Volume;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One run of {@code find}: the settings that its options make, and the walk that obeys them. */
final class Search {
  private final Invocation call;
  private final TreeWalker.Follow follow;
  private final Users users;
  private final List<Runnable> finishers = new ArrayList<>();
  private long leastDepth;
  private long mostDepth = Long.MAX_VALUE;
  private boolean contentsFirst;
  private boolean staysOnVolume;
  private String start = "";
  private boolean pruned;
  private boolean quit;
  private boolean failed;

  Search(Invocation call, TreeWalker.Follow follow) {
    this.call = call;
    this.follow = follow;
    this.users = call.files().users();
  }

  Invocation call() {
    return call;
  }

  Users users() {
    return users;
  }

  /** Returns the starting point under which the present file lies. */
  String start() {
    return start;
  }

  /** Takes in an option that applies to the whole walk, or returns false if it is none. */
  boolean readOption(String name, Words words) {
    switch (name) {
      case "-maxdepth" -> mostDepth = Quantities.count(words.argumentOf(name));
      case "-mindepth" -> leastDepth = Quantities.count(words.argumentOf(name));
      case "-depth" -> visitContentsFirst();
      case "-xdev", "-mount" -> staysOnVolume = true;
      default -> {
        return false;
      }
    }
    return true;
  }

  void visitContentsFirst() {
    contentsFirst = true;
  }

  void prune() {
    pruned = true;
  }

  void quit() {
    quit = true;
  }

  void fail() {
    failed = true;
  }

  void atEnd(Runnable finisher) {
    finishers.add(finisher);
  }

  int run(List<String> starts, Predicate<TreeWalker.Visit> expression) {
    for (String path : starts) {
      if (!quit) {
        start = path;
        TreeWalker.walk(call, path, follow, new Walk(expression));
      }
    }
    finishers.forEach(Runnable::run);
    return failed ? 1 : call.status();
  }

  private final class Walk implements TreeWalker.Visitor {
    private final Predicate<TreeWalker.Visit> expression;
    private @Nullable Volume startVolume;

    Walk(Predicate<TreeWalker.Visit> expression) {
      this.expression = expression;
    }

    @Override
    public boolean enter(TreeWalker.Visit file) {
      Volume volume = file.stat().node().volume();
      if (file.depth() == 0) {
        startVolume = volume;
      }
      pruned = false;
      if (!contentsFirst) {
        evaluate(file);
      }
      boolean foreign = staysOnVolume && !volume.equals(startVolume);
      return !quit && !pruned && !foreign && file.depth() < mostDepth;
    }

    @Override
    public void leave(TreeWalker.Visit file) {
      if (contentsFirst) {
        evaluate(file);
      }
    }

    @Override
    public String unreachable(String path, OsException cause) {
      return FileText.quote(path) + ": " + cause.reason();
    }

    @Override
    public String unreadable(String path, OsException cause) {
      return unreachable(path, cause);
    }

    @SuppressWarnings("ReturnValueIgnored") // Only the effects of the whole expression count.
    private void evaluate(TreeWalker.Visit file) {
      if (!quit && file.depth() >= leastDepth) {
        call.attempt(FileText.quote(file.path()), () -> expression.test(file));
      }
    }
  }
}
