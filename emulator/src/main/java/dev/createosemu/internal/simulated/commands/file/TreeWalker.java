package dev.createosemu.internal.simulated.commands.file;

import static dev.createosemu.internal.simulated.commands.file.FileText.quote;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Node;
import dev.createosemu.internal.simulated.fs.Stat;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Visits a file and all that is under it, in name order. What fails is reported and skipped. */
public final class TreeWalker {
  private final Invocation call;
  private final Follow follow;
  private final Visitor visitor;
  private final Set<Node> ancestors = new HashSet<>();

  private TreeWalker(Invocation call, Follow follow, Visitor visitor) {
    this.call = call;
    this.follow = follow;
    this.visitor = visitor;
  }

  /** Which symbolic links are followed. */
  public enum Follow {
    NEVER,
    OPERANDS,
    ALWAYS;

    /** Returns what a link at this depth leads to, if it is followed and does not dangle. */
    public Stat stat(FileAccess files, String path, int depth) {
      Stat stat = files.lstat(path);
      try {
        return stat.isSymlink() && follows(depth) ? files.stat(path) : stat;
      } catch (OsException e) {
        if (e.errno() != Errno.ENOENT) {
          throw e;
        }
        return stat;
      }
    }

    boolean follows(int depth) {
      return this == ALWAYS || (this == OPERANDS && depth == 0);
    }
  }

  /** A file that has been reached. The starting point has depth 0. */
  public record Visit(String path, Stat stat, int depth) {
    /** Returns the rest of the path after the starting point. */
    public String below(String start) {
      return depth == 0 ? "" : path.substring(Paths.join(start, "").length());
    }
  }

  /** What to do with each file. */
  public interface Visitor {
    /** Returns whether to go into the file, should it be a directory. */
    boolean enter(Visit file);

    /** Follows each {@link #enter}, after whatever is under the file. */
    default void leave(Visit file) {}

    default void report(Invocation call, String message) {
      call.error(message);
    }

    /** Whether a link back to a directory that is being walked is an error, or only skipped. */
    default boolean mindsLoops() {
      return true;
    }

    /** Returns the message about a file that cannot be examined. */
    default String unreachable(String path, OsException cause) {
      return "cannot access " + quote(path) + ": " + cause.reason();
    }

    /** Returns the message about a directory that cannot be listed. */
    default String unreadable(String path, OsException cause) {
      return "cannot read directory " + quote(path) + ": " + cause.reason();
    }
  }

  public static void walk(Invocation call, String start, Follow follow, Visitor visitor) {
    new TreeWalker(call, follow, visitor).visit(start, 0);
  }

  private void visit(String path, int depth) {
    call.process().step(1 + depth);
    Visit file;
    try {
      file = new Visit(path, follow.stat(call.files(), path, depth), depth);
    } catch (OsException e) {
      visitor.report(call, visitor.unreachable(path, e));
      return;
    }
    if (ancestors.contains(file.stat.node())) {
      if (visitor.mindsLoops()) {
        visitor.report(call, "File system loop detected at " + quote(path));
      }
      return;
    }
    if (visitor.enter(file) && file.stat.isDirectory()) {
      visitChildren(file);
    }
    visitor.leave(file);
  }

  private void visitChildren(Visit directory) {
    List<String> names;
    try {
      names = call.files().list(directory.path);
    } catch (OsException e) {
      visitor.report(call, visitor.unreadable(directory.path, e));
      return;
    }
    call.process().descend();
    ancestors.add(directory.stat.node());
    try {
      names.forEach(name -> visit(Paths.join(directory.path, name), directory.depth + 1));
    } finally {
      ancestors.remove(directory.stat.node());
      call.process().ascend();
    }
  }
}
