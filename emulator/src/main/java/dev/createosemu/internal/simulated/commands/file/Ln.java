package dev.createosemu.internal.simulated.commands.file;

import static dev.createosemu.internal.simulated.commands.file.FileText.quote;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Stat;
import java.util.List;

final class Ln extends Command {
  Ln() {
    super(
        Options.of(
            "f|force n|no-dereference r|relative s|symbolic t|target-directory="
                + " T|no-target-directory v|verbose"));
  }

  @Override
  protected int run(Invocation call) {
    if (call.args().has("r") && !call.args().has("s")) {
      throw new CommandFailure("cannot do --relative without --symbolic");
    }
    for (Operands.Transfer link : links(call)) {
      if (call.args().has("s")) {
        linkSymbolically(call, link.source(), link.target());
      } else {
        call.attempt(
            "failed to access " + quote(link.source()),
            () -> linkHard(call, link.source(), link.target()));
      }
    }
    return call.status();
  }

  private static List<Operands.Transfer> links(Invocation call) {
    List<String> operands = call.args().operands();
    if (operands.size() == 1 && !call.args().has("t") && !call.args().has("T")) {
      return List.of(new Operands.Transfer(operands.get(0), "./" + Paths.name(operands.get(0))));
    }
    FileAccess files = call.files();
    return Operands.transfers(
        call,
        path -> files.isDirectory(path) && !(call.args().has("n") && files.lstat(path).isSymlink()),
        Paths::name);
  }

  private static void linkSymbolically(Invocation call, String source, String name) {
    FileAccess files = call.files();
    String text =
        call.args().has("r")
            ? Canonical.relative(
                Canonical.lenient(call, source), Canonical.lenient(call, Paths.parent(name)))
            : source;
    if (clear(call, source, name)
        && call.attempt(
            "failed to create symbolic link " + quote(name), () -> files.makeSymlink(text, name))) {
      announce(call, quote(name) + " -> " + quote(text));
    }
  }

  private static void linkHard(Invocation call, String source, String name) {
    if (call.files().lstat(source).isDirectory()) {
      call.error(source + ": hard link not allowed for directory");
    } else if (clear(call, source, name)
        && call.attempt(
            "failed to create hard link " + quote(name), () -> call.files().link(source, name))) {
      announce(call, quote(name) + " => " + quote(source));
    }
  }

  /** Removes what is in the link's way if that was asked for, and returns whether to go on. */
  private static boolean clear(Invocation call, String source, String name) {
    Stat existing = call.files().lstatOrNull(name);
    if (existing == null || !call.args().has("f")) {
      return true;
    }
    if (existing.isDirectory()) {
      call.error(name + ": cannot overwrite directory");
      return false;
    }
    if (!existing.isSymlink()
        && Canonical.lenient(call, source).equals(Canonical.lenient(call, name))) {
      call.error(quote(source) + " and " + quote(name) + " are the same file");
      return false;
    }
    return call.attempt("cannot remove " + quote(name), () -> call.files().unlink(name));
  }

  private static void announce(Invocation call, String line) {
    if (call.args().has("v")) {
      call.out().println(line);
    }
  }
}
