package dev.createosemu.internal.simulated.commands.file;

import static dev.createosemu.internal.simulated.commands.file.FileText.quote;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.fs.Stat;
import java.util.List;

final class Rm extends Command {
  Rm() {
    super(Options.of("d|dir f|force i r|R|recursive v|verbose preserve-root no-preserve-root"));
  }

  @Override
  protected int run(Invocation call) {
    boolean force = call.args().lastOf("f", "i").equals("f");
    for (String path : call.args().operands(force ? 0 : 1)) {
      if (!(force && isAbsent(call, path)) && !refuses(call, path)) {
        TreeWalker.walk(call, path, TreeWalker.Follow.NEVER, new Removal(call));
      }
    }
    return call.status();
  }

  private static boolean isAbsent(Invocation call, String path) {
    try {
      call.files().lstat(path);
      return false;
    } catch (OsException e) {
      return e.errno() == Errno.ENOENT || e.errno() == Errno.ENOTDIR;
    }
  }

  private static boolean refuses(Invocation call, String path) {
    Stat stat = call.files().lstatOrNull(path);
    if (!call.args().has("r") || stat == null || !stat.isDirectory()) {
      return false;
    }
    if (List.of(".", "..").contains(Paths.name(path))) {
      call.error("refusing to remove '.' or '..' directory: skipping " + quote(path));
      return true;
    }
    if (call.files().realPath(path).equals("/") && !call.args().has("no-preserve-root")) {
      call.error("it is dangerous to operate recursively on " + quote(path));
      call.error("use --no-preserve-root to override this failsafe");
      return true;
    }
    return false;
  }

  private static final class Removal implements TreeWalker.Visitor {
    private final Invocation call;
    private final boolean recursive;
    private final boolean asks;
    private final boolean verbose;

    /** The last file that stayed. The directories above it stay too, without a message each. */
    private String survivor = "";

    Removal(Invocation call) {
      this.call = call;
      this.recursive = call.args().has("r");
      this.asks = call.args().lastOf("f", "i").equals("i");
      this.verbose = call.args().has("v");
    }

    @Override
    public boolean enter(TreeWalker.Visit file) {
      if (recursive
          && asks
          && file.stat().isDirectory()
          && !call.files().list(file.path()).isEmpty()
          && !Prompt.confirms(call, "descend into directory " + quote(file.path()))) {
        survivor = file.path();
        return false;
      }
      return recursive;
    }

    @Override
    public void leave(TreeWalker.Visit file) {
      String path = file.path();
      if (Paths.isWithin(survivor, path)) {
        return;
      }
      boolean declined =
          asks
              && !Prompt.confirms(
                  call, "remove " + FileText.typeName(file.stat()) + " " + quote(path));
      if (declined || !call.attempt("cannot remove " + quote(path), () -> remove(file))) {
        survivor = path;
      }
    }

    @Override
    public String unreachable(String path, OsException cause) {
      survivor = path;
      return "cannot remove " + quote(path) + ": " + cause.reason();
    }

    @Override
    public String unreadable(String path, OsException cause) {
      return unreachable(path, cause);
    }

    /** With -f, a link that was named with a last slash stays without complaint. */
    private void removeDirectory(String path) {
      try {
        call.files().removeDirectory(path);
      } catch (OsException e) {
        if (e.errno() != Errno.ENOTDIR || !call.args().has("f")) {
          throw e;
        }
      }
    }

    private void remove(TreeWalker.Visit file) {
      boolean directory = file.stat().isDirectory();
      if (directory && (recursive || call.args().has("d"))) {
        removeDirectory(file.path());
      } else {
        call.files().unlink(file.path());
      }
      if (verbose) {
        call.out().println((directory ? "removed directory " : "removed ") + quote(file.path()));
      }
    }
  }
}
