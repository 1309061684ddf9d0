package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Stat;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What an unpacked file gets besides its bytes.
 *
 * @param owner null to leave it; only root can give a file away
 * @param modified null to leave it
 */
record FileAttributes(int mode, @Nullable Identity owner, @Nullable Instant modified) {
  static FileAttributes of(Stat stat) {
    return new FileAttributes(stat.mode(), new Identity(stat.uid(), stat.gid()), stat.modified());
  }

  void applyTo(Invocation call, String path) {
    FileAccess files = call.files();
    if (modified != null) {
      files.setModified(path, modified, false);
    }
    if (owner != null && call.process().identity().isRoot()) {
      files.changeOwner(path, owner, false);
    }
    if (!files.lstat(path).isSymlink()) {
      files.changeMode(path, mode);
    }
  }
}
