package dev.createosemu.internal.simulated.commands.file;

import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.fs.Stat;
import java.util.ArrayList;
import java.util.List;

/** {@code chown} and {@code chgrp}. */
final class Chown extends Command {
  Chown() {
    super(Options.of("h|no-dereference R|recursive reference="));
  }

  @Override
  protected int run(Invocation call) {
    boolean groupOnly = call.name().equals("chgrp");
    String reference = call.args().value("reference");
    List<String> paths = new ArrayList<>(call.args().operands(reference == null ? 2 : 1));
    String wanted = reference == null ? paths.remove(0) : idsOf(call, reference, groupOnly);
    var users = call.files().users();
    Ownership ownership =
        groupOnly ? Ownership.of(users, "", wanted) : Ownership.parse(users, wanted);
    boolean recursive = call.args().has("R");
    boolean followLinks = !recursive && !call.args().has("h");
    String action = groupOnly ? "changing group of " : "changing ownership of ";
    for (String path : paths) {
      TreeWalker.walk(
          call,
          path,
          followLinks ? TreeWalker.Follow.OPERANDS : TreeWalker.Follow.NEVER,
          file -> {
            Identity owner = ownership.applyTo(file.stat());
            call.attempt(
                action + FileText.quote(file.path()),
                () -> call.files().changeOwner(file.path(), owner, followLinks));
            return recursive;
          });
    }
    return call.status();
  }

  private static String idsOf(Invocation call, String path, boolean groupOnly) {
    Stat stat = Operands.reference(call, path);
    return (groupOnly ? "" : stat.uid() + ":") + stat.gid();
  }
}
