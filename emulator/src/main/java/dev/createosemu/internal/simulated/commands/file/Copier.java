package dev.createosemu.internal.simulated.commands.file;

import static dev.createosemu.internal.simulated.commands.file.FileText.quote;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Node;
import dev.createosemu.internal.simulated.fs.Permission;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.OpenMode;
import dev.createosemu.internal.simulated.os.Output;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Copies files and trees. A copy shares its source's bytes, so size costs nothing. */
final class Copier {
  /** What a move across mounts needs: a copy that is as like its source as can be. */
  static final Set<Feature> EXACT =
      Set.of(Feature.RECURSIVE, Feature.MODE, Feature.OWNERSHIP, Feature.TIMES, Feature.LINKS);

  private final Invocation call;
  private final TreeWalker.Follow follow;
  private final Set<Feature> features;
  private final Map<Node, String> copiesOfLinked = new HashMap<>();

  Copier(Invocation call, TreeWalker.Follow follow, Set<Feature> features) {
    this.call = call;
    this.follow = follow;
    this.features = features;
  }

  enum Feature {
    RECURSIVE,
    MODE,
    OWNERSHIP,
    TIMES,
    /** Names that share a file in the source share one in the copy. */
    LINKS,
    /** A target that cannot be written is removed. */
    FORCE,
    REMOVE_TARGET,
    HARD_LINK,
    SYMBOLIC_LINK,
    VERBOSE
  }

  /** Returns whether all went well. The options -i, -n and -u decide what may be replaced. */
  boolean copy(Operands.Transfer transfer, BiPredicate<Stat, String> mayReplace) {
    var tree = new TreeCopy(transfer, mayReplace);
    TreeWalker.walk(call, transfer.source(), follow, tree);
    return tree.complete;
  }

  private void makeFile(TreeWalker.Visit source, String target) {
    FileAccess files = call.files();
    Stat stat = source.stat();
    String earlierCopy = copiesOfLinked.get(stat.node());
    if (features.contains(Feature.SYMBOLIC_LINK)) {
      files.makeSymlink(/* target= */ source.path(), /* path= */ target);
    } else if (features.contains(Feature.HARD_LINK) || earlierCopy != null) {
      files.link(Objects.requireNonNullElse(earlierCopy, source.path()), target);
    } else if (stat.isSymlink()) {
      files.makeSymlink(files.readLink(source.path()), target);
    } else if (copiesData(stat)) {
      copyData(source, target);
    } else {
      String name = Objects.requireNonNull(stat.node().specialName());
      files.makeSpecial(target, stat.type(), name, stat.mode() & ~call.process().umask());
    }
    if (features.contains(Feature.LINKS) && stat.links() > 1) {
      copiesOfLinked.putIfAbsent(stat.node(), target);
    }
  }

  private boolean copiesData(Stat source) {
    return source.isRegular() || !(source.isSymlink() || features.contains(Feature.RECURSIVE));
  }

  private void copyData(TreeWalker.Visit source, String target) {
    FileAccess files = call.files();
    if (files.statOrNull(target) != null) {
      Permission.WRITE.require(call.process().identity(), files.stat(target).node());
    }
    Node copy = files.createIfMissing(target, source.stat().mode() & 0777);
    if (source.stat().node().specialName() == null && copy.specialName() == null) {
      copy.setContent(source.stat().node().content());
      return;
    }
    Descriptors fds = call.process().fds();
    try (Input input = fds.openInput(source.path());
        Output output = fds.output(fds.open(target, OpenMode.TRUNCATE))) {
      input.copyTo(output);
    }
  }

  private boolean mustRemove(Stat source, String target) {
    return features.contains(Feature.REMOVE_TARGET)
        || !copiesData(source)
        || copiesOfLinked.containsKey(source.node())
        || (features.contains(Feature.FORCE)
            && (features.contains(Feature.HARD_LINK)
                || features.contains(Feature.SYMBOLIC_LINK)
                || !call.files().may(Permission.WRITE, target)));
  }

  private void preserve(Stat source, String target) {
    FileAccess files = call.files();
    boolean followLink = !source.isSymlink();
    if (features.contains(Feature.OWNERSHIP) && call.process().identity().isRoot()) {
      files.changeOwner(target, new Identity(source.uid(), source.gid()), followLink);
    }
    if (features.contains(Feature.TIMES)) {
      files.setModified(target, source.modified(), followLink);
    }
    if (features.contains(Feature.MODE) && followLink) {
      files.changeMode(target, source.mode());
    }
  }

  private final class TreeCopy implements TreeWalker.Visitor {
    private final Operands.Transfer transfer;
    private final BiPredicate<Stat, String> mayReplace;
    private final Set<Node> madeDirectories = new HashSet<>();
    private final Set<String> openDirectories = new HashSet<>();
    private boolean complete = true;

    TreeCopy(Operands.Transfer transfer, BiPredicate<Stat, String> mayReplace) {
      this.transfer = transfer;
      this.mayReplace = mayReplace;
    }

    @Override
    public boolean enter(TreeWalker.Visit source) {
      String target = targetOf(source);
      String objection = objection(source, target);
      if (objection != null) {
        call.error(objection);
      }
      boolean directory = source.stat().isDirectory();
      boolean done =
          objection == null
              && (directory ? openDirectory(source, target) : copyFile(source, target));
      complete &= done;
      return done;
    }

    @Override
    public void leave(TreeWalker.Visit source) {
      if (openDirectories.remove(source.path())) {
        String target = targetOf(source);
        call.attempt("preserving attributes of " + quote(target), () -> close(source, target));
      }
    }

    @Override
    public String unreachable(String path, OsException cause) {
      complete = false;
      return "cannot stat " + quote(path) + ": " + cause.reason();
    }

    @Override
    public String unreadable(String path, OsException cause) {
      complete = false;
      return "cannot access " + quote(path) + ": " + cause.reason();
    }

    private String targetOf(TreeWalker.Visit source) {
      return source.depth() == 0
          ? transfer.target()
          : Paths.join(transfer.target(), source.below(transfer.source()));
    }

    private @Nullable String objection(TreeWalker.Visit source, String target) {
      FileAccess files = call.files();
      Stat stat = source.stat();
      String name = quote(source.path());
      if (stat.isSymlink() && follow.follows(source.depth())) {
        return unreachable(source.path(), Errno.ENOENT.exception());
      }
      if (stat.isDirectory() && !features.contains(Feature.RECURSIVE)) {
        return "-r not specified; omitting directory " + name;
      }
      Stat top = files.statOrNull(transfer.target());
      if (stat.isDirectory() && source.depth() > 0 && top != null && top.isSameFile(stat)) {
        return "cannot copy a directory, %s, into itself, %s"
            .formatted(quote(transfer.source()), quote(transfer.target()));
      }
      if (stat.isRegular() && !files.may(Permission.READ, source.path())) {
        return "cannot open " + name + " for reading: Permission denied";
      }
      Stat named = files.lstatOrNull(target);
      Stat existing = stat.isSymlink() || stat.isDirectory() ? named : files.statOrNull(target);
      if (existing == null && named != null && !features.contains(Feature.REMOVE_TARGET)) {
        return "not writing through dangling symlink " + quote(target);
      }
      return existing == null ? null : Overwriting.clash(source.path(), stat, target, existing);
    }

    private boolean openDirectory(TreeWalker.Visit source, String target) {
      if (!call.files().isDirectory(target)) {
        // It stays writable until it has been filled.
        int mode = (source.stat().mode() & 0777) | 0700;
        if (!call.attempt(
            "cannot create directory " + quote(target),
            () -> call.files().makeDirectory(target, mode))) {
          return false;
        }
        madeDirectories.add(call.files().stat(target).node());
        announce(source, target);
      }
      openDirectories.add(source.path());
      return true;
    }

    private void close(TreeWalker.Visit source, String target) {
      Stat copy = call.files().stat(target);
      if (madeDirectories.remove(copy.node())) {
        call.files().changeMode(target, copy.mode() & (source.stat().mode() | 077));
      }
      preserve(source.stat(), target);
    }

    private boolean copyFile(TreeWalker.Visit source, String target) {
      boolean exists = call.files().lstatOrNull(target) != null;
      if (exists && !mayReplace.test(source.stat(), target)) {
        return true;
      }
      announce(source, target);
      try {
        if (exists && mustRemove(source.stat(), target)) {
          call.files().unlink(target);
        }
        makeFile(source, target);
        preserve(source.stat(), target);
        return true;
      } catch (OsException e) {
        String action = e.errno() == Errno.ENOSPC ? "error writing" : "cannot create regular file";
        Errno reason = e.errno() == Errno.EISDIR ? Errno.ENOTDIR : e.errno();
        call.error(action + " " + quote(target) + ": " + reason.description());
        return false;
      }
    }

    private void announce(TreeWalker.Visit source, String target) {
      if (features.contains(Feature.VERBOSE)) {
        call.out().println(quote(source.path()) + " -> " + quote(target));
      }
    }
  }
}
