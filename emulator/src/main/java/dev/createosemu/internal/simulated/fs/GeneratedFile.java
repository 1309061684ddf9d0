package dev.createosemu.internal.simulated.fs;

import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.time.Micros;
import java.time.Instant;

/**
 * One of the {@link GeneratedFiles}.
 *
 * @param text a link's target, a placeholder's bytes, or else the name by which the operating
 *     system knows what to put in the file when it is opened
 * @param isPlaceholder whether it only stands in for a file that is missing. Then any file can be
 *     made in its place or under it, and its removal and mode are kept in a {@link StubTrace}.
 *     Otherwise it refuses every change.
 */
public record GeneratedFile(
    String path,
    FileType type,
    int mode,
    Identity owner,
    Instant modified,
    String text,
    boolean isPlaceholder) {
  /** Volumes count from 2, and never get this far. */
  private static final int FIRST_NUMBER = 1 << 30;

  Node on(Volume volume) {
    return new Node(volume, FIRST_NUMBER + Math.floorMod(path.hashCode(), FIRST_NUMBER), this);
  }

  Inode inode() {
    Inode.Body body =
        switch (type) {
          case DIRECTORY -> Inode.Directory.EMPTY;
          case SYMLINK -> new Inode.Symlink(text);
          default ->
              isPlaceholder ? new Inode.Data(Content.of(text)) : new Inode.Special(type, text);
        };
    int links = type == FileType.DIRECTORY ? 2 : 1;
    return new Inode(mode, owner.uid(), owner.gid(), links, Micros.of(modified), body);
  }
}
