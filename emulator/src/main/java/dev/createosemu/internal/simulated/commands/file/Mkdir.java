package dev.createosemu.internal.simulated.commands.file;

import static dev.createosemu.internal.simulated.commands.file.FileText.quote;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.fs.Stat;

final class Mkdir extends Command {
  Mkdir() {
    super(Options.of("m|mode= p|parents v|verbose"));
  }

  @Override
  protected int run(Invocation call) {
    String modeText = call.args().value("m");
    ModeChange mode = modeText == null ? null : ModeChange.parse(modeText);
    boolean parents = call.args().has("p");
    for (String path : call.args().operands(1)) {
      boolean wanted =
          !parents || (makeParents(call, path) && !call.files().isStoredDirectory(path));
      if (wanted && make(call, path) && mode != null) {
        call.files().changeMode(path, mode.applyTo(0777, true, call.process().umask()));
      }
    }
    return call.status();
  }

  private static boolean makeParents(Invocation call, String path) {
    String parent = path.startsWith("/") ? "/" : "";
    for (String name : Paths.split(Paths.parent(path))) {
      parent = Paths.join(parent, name);
      Stat stat = call.files().statOrNull(parent);
      if (stat != null && !stat.isDirectory()) {
        call.error("cannot create directory " + quote(parent) + ": Not a directory");
        return false;
      }
      if (stat == null && !makeParent(call, parent)) {
        return false;
      }
    }
    return true;
  }

  /** Whatever the umask, the owner must be able to make the next directory in it. */
  private static boolean makeParent(Invocation call, String path) {
    int umask = call.process().umask();
    call.process().setUmask(umask & ~0300);
    try {
      return make(call, path);
    } finally {
      call.process().setUmask(umask);
    }
  }

  private static boolean make(Invocation call, String path) {
    boolean made =
        call.attempt(
            "cannot create directory " + quote(path), () -> call.files().makeDirectory(path, 0777));
    if (made && call.args().has("v")) {
      call.out().println("mkdir: created directory " + quote(path));
    }
    return made;
  }
}
