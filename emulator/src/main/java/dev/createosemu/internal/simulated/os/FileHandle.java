package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.fs.Content;
import dev.createosemu.internal.simulated.fs.Mount;
import dev.createosemu.internal.simulated.fs.Node;
import dev.createosemu.internal.simulated.fs.Stat;
import org.jspecify.annotations.Nullable;

/** An open stored file, or a directory, which fails on reading. */
final class FileHandle extends Handle {
  /** However little is written, a page and the path to it are copied. */
  private static final int STEPS_PER_WRITE = 5;

  private final Node node;
  private final String openedAs;
  private final OpenMode mode;
  private long position;

  FileHandle(Node node, String openedAs, OpenMode mode) {
    this.openedAs = openedAs;
    this.node = node;
    this.mode = mode;
    node.retain();
  }

  @Override
  int read(GuestProcess process, byte[] buffer, int offset, int length) {
    if (!mode.reads()) {
      throw Errno.EBADF.exception();
    }
    int count = node.content().read(position, buffer, offset, length);
    position += Math.max(0, count);
    return count;
  }

  @Override
  void write(GuestProcess process, byte[] buffer, int offset, int length) {
    process.step(STEPS_PER_WRITE);
    write(length, (content, count) -> content.write(position, buffer, offset, (int) count));
  }

  void writeZeros(long length) {
    write(length, (content, count) -> content.writeZeros(position, count));
  }

  boolean isSameFile(FileHandle other) {
    return node.equals(other.node);
  }

  boolean wasRemovedFrom(String directory) {
    return node.stat().links() == 0 && Paths.isWithin(Paths.normalize(openedAs), directory);
  }

  long position() {
    return position;
  }

  void seek(long newPosition) {
    if (newPosition < 0) {
      throw Errno.EINVAL.exception();
    }
    position = newPosition;
  }

  @Override
  Stat stat() {
    return node.stat();
  }

  @Override
  void closed() {
    node.release();
  }

  record Saved(
      String mount,
      int number,
      String openedAs,
      OpenMode mode,
      long position,
      FileLocks.@Nullable Kind lock) {}

  /** Returns null if the file has been removed, or its disk detached. */
  @Nullable Saved save(Kernel kernel) {
    FileLocks.Kind lock = kernel.locks().kindHeldBy(this);
    return kernel.fileSystem().mounts().stream()
        .filter(mount -> mount.volume().equals(node.volume()) && node.stat().links() > 0)
        .findFirst()
        .map(mount -> new Saved(mount.path(), node.number(), openedAs, mode, position, lock))
        .orElse(null);
  }

  /** Gives {@code /dev/null} for a file of a disk in a fork, which starts with none mounted. */
  static Handle restore(Saved saved, Kernel kernel) {
    Mount mount = kernel.fileSystem().mountAt(saved.mount);
    if (mount == null) {
      return Devices.nullDevice();
    }
    var handle = new FileHandle(new Node(mount.volume(), saved.number), saved.openedAs, saved.mode);
    handle.position = saved.position;
    if (saved.lock != null) {
      kernel.locks().add(handle, saved.lock);
    }
    return handle;
  }

  /** Writes what fits, as a real disk does, and only then reports that it is full. */
  private void write(long length, Edit edit) {
    if (!mode.writes()) {
      throw Errno.EBADF.exception();
    }
    Content content = node.content();
    if (mode == OpenMode.APPEND) {
      position = content.size();
    }
    long room = node.largestSize(length) - Math.min(position, content.size());
    long count = Math.min(length, room);
    node.setContent(edit.apply(content, count));
    position += count;
    if (count < length) {
      throw Errno.ENOSPC.exception();
    }
  }

  private interface Edit {
    Content apply(Content content, long count);
  }
}
