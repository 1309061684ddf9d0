package dev.createosemu.internal.simulated.commands.pattern.sed;

import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.OpenMode;
import dev.createosemu.internal.simulated.os.Output;
import dev.createosemu.internal.simulated.os.WriteException;
import java.util.function.Consumer;

/** Replaces a file as {@code sed -i} does: it writes a new one beside it, and renames that. */
final class InPlaceEdit {
  private static final int TEMPORARY_NAMES = 1 << 24;

  private final Invocation call;
  private final FileAccess files;
  private final String path;
  private final String temporary;

  InPlaceEdit(Invocation call, String name) {
    this.call = call;
    this.files = call.files();
    this.path = call.args().has("follow-symlinks") ? files.realPath(name) : name;
    int tag = call.process().kernel().random().nextInt(TEMPORARY_NAMES);
    this.temporary =
        Paths.parent(path) + "/sed" + Integer.toHexString(TEMPORARY_NAMES + tag).substring(1);
  }

  static void requireRegular(Invocation call, String name) {
    if (!call.files().stat(name).isRegular()) {
      throw new CommandFailure(Sed.PANIC, "couldn't edit " + name + ": not a regular file");
    }
  }

  void replace(Consumer<LineWriter> editor) {
    Stat original = files.stat(path);
    int fd = createTemporary();
    try {
      try (Output out = call.process().fds().output(fd)) {
        editor.accept(new LineWriter(out, Sed.terminator(call)));
      }
      install(original);
    } catch (WriteException e) {
      throw abandon("couldn't write to " + temporary + ": " + e.reason());
    } catch (OsException e) {
      throw abandon("cannot rename " + path + ": " + e.reason());
    } catch (CommandFailure e) {
      files.unlink(temporary);
      throw e;
    }
  }

  private int createTemporary() {
    try {
      return call.process().fds().open(temporary, OpenMode.CREATE_NEW);
    } catch (OsException e) {
      throw new CommandFailure(
          Sed.PANIC, "couldn't open temporary file " + temporary + ": " + e.reason());
    }
  }

  private void install(Stat original) {
    if (call.process().identity().isRoot()) {
      files.changeOwner(temporary, new Identity(original.uid(), original.gid()), true);
    }
    files.changeMode(temporary, original.mode());
    String suffix = call.args().value("i", "");
    if (!suffix.isEmpty()) {
      files.rename(path, suffix.contains("*") ? suffix.replace("*", path) : path + suffix);
    }
    files.rename(temporary, path);
  }

  private CommandFailure abandon(String message) {
    files.unlink(temporary);
    return new CommandFailure(Sed.PANIC, message);
  }
}
