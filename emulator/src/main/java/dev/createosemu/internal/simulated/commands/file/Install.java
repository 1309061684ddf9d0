package dev.createosemu.internal.simulated.commands.file;

import static dev.createosemu.internal.simulated.commands.file.FileText.quote;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.file.Copier.Feature;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Stat;
import java.util.EnumSet;
import java.util.Set;

final class Install extends Command {
  Install() {
    super(
        Options.of(
            "c d|directory D g|group= m|mode= o|owner= p|preserve-timestamps t|target-directory="
                + " T|no-target-directory v|verbose"));
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    // Directories on the way get 755, whatever the caller's umask.
    call.process().setUmask(022);
    var attributes =
        new Attributes(
            ModeChange.parse(args.value("m", "755")),
            Ownership.of(call.files().users(), args.value("o", ""), args.value("g", "")));
    if (args.has("d")) {
      for (String path : args.operands(1)) {
        if (makeDirectories(call, path)) {
          attributes.applyTo(call, path);
        }
      }
    } else {
      installFiles(call, attributes);
    }
    return call.status();
  }

  private static void installFiles(Invocation call, Attributes attributes) {
    Arguments args = call.args();
    Set<Feature> features = EnumSet.of(Feature.REMOVE_TARGET);
    if (args.has("p")) {
      features.add(Feature.TIMES);
    }
    if (args.has("v")) {
      features.add(Feature.VERBOSE);
    }
    if (args.has("D")) {
      args.values("t").forEach(directory -> makeDirectories(call, directory));
    }
    var copier = new Copier(call, TreeWalker.Follow.ALWAYS, features);
    var isFirst = Overwriting.oncePerTarget(call);
    for (Operands.Transfer transfer : Operands.transfers(call)) {
      if (!isFirst.test(transfer)) {
        continue;
      }
      if (call.files().isDirectory(transfer.source())) {
        call.error("omitting directory " + quote(transfer.source()));
      } else if ((!args.has("D") || makeDirectories(call, Paths.parent(transfer.target())))
          && copier.copy(transfer, (source, target) -> true)) {
        attributes.applyTo(call, transfer.target());
      }
    }
  }

  private static boolean makeDirectories(Invocation call, String path) {
    return call.attempt(
        "cannot create directory " + quote(path), () -> call.files().makeDirectories(path));
  }

  private record Attributes(ModeChange mode, Ownership ownership) {
    void applyTo(Invocation call, String path) {
      FileAccess files = call.files();
      Stat stat = files.stat(path);
      call.attempt(
          "cannot change owner and permissions of " + quote(path),
          () -> {
            files.changeOwner(path, ownership.applyTo(stat), true);
            files.changeMode(path, mode.applyTo(0, stat.isDirectory(), 0));
          });
    }
  }
}
