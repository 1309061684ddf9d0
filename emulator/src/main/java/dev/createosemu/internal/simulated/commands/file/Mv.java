package dev.createosemu.internal.simulated.commands.file;

import static dev.createosemu.internal.simulated.commands.file.FileText.quote;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Stat;
import java.util.List;

final class Mv extends Command {
  Mv() {
    super(
        Options.of(
            "f|force i|interactive n|no-clobber t|target-directory= T|no-target-directory"
                + " u|update v|verbose"));
  }

  @Override
  protected int run(Invocation call) {
    var isFirst = Overwriting.oncePerTarget(call);
    for (Operands.Transfer transfer : Operands.transfers(call)) {
      if (!isFirst.test(transfer)) {
        continue;
      }
      call.attempt("cannot stat " + quote(transfer.source()), () -> move(call, transfer));
    }
    return call.status();
  }

  private static void move(Invocation call, Operands.Transfer transfer) {
    String source = transfer.source();
    String target = transfer.target();
    Stat stat = call.files().lstat(source);
    Stat existing = call.files().lstatOrNull(target);
    String clash = existing == null ? null : Overwriting.clash(source, stat, target, existing);
    if (clash != null) {
      call.error(clash);
    } else if ((existing == null || Overwriting.isWanted(call, stat, target, "f", "i", "n"))
        && rename(call, transfer)
        && call.args().has("v")) {
      call.out().println("renamed " + quote(source) + " -> " + quote(target));
    }
  }

  private static boolean rename(Invocation call, Operands.Transfer transfer) {
    String failure = "cannot move " + quote(transfer.source()) + " to ";
    String target = quote(transfer.target());
    try {
      if (List.of(".", "..").contains(Paths.name(transfer.source()))) {
        throw Errno.EBUSY.exception();
      }
      call.files().rename(transfer.source(), transfer.target());
      return true;
    } catch (OsException e) {
      switch (e.errno()) {
        case EXDEV -> {
          return call.attempt(failure + target, () -> vacate(call.files(), transfer.target()))
              && copyAndRemove(call, transfer);
        }
        case EINVAL -> call.error(failure + "a subdirectory of itself, " + target);
        default -> call.error(failure + target + ": " + e.reason());
      }
      return false;
    }
  }

  private static boolean copyAndRemove(Invocation call, Operands.Transfer transfer) {
    var copier = new Copier(call, TreeWalker.Follow.NEVER, Copier.EXACT);
    if (!copier.copy(transfer, (source, target) -> true)) {
      return false;
    }
    TreeWalker.walk(
        call,
        transfer.source(),
        TreeWalker.Follow.NEVER,
        new TreeWalker.Visitor() {
          @Override
          public boolean enter(TreeWalker.Visit file) {
            return true;
          }

          @Override
          public void leave(TreeWalker.Visit file) {
            call.attempt(
                "cannot remove " + quote(file.path()), () -> vacate(call.files(), file.path()));
          }
        });
    return true;
  }

  private static void vacate(FileAccess files, String path) {
    if (files.lstatOrNull(path) != null) {
      files.remove(path);
    }
  }
}
