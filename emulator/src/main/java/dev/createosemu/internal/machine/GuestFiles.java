package dev.createosemu.internal.machine;

import java.io.ByteArrayOutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A machine's files as root sees them, during {@link Machine#withFiles}. A call may block, and
 * fails with an {@link OsException} or a {@link BudgetExceededException}.
 */
public interface GuestFiles {
  /** What is known of a file without reading it. The mode is its twelve permission bits. */
  record Info(FileType type, int mode, long size) {
    public boolean isDirectory() {
      return type == FileType.DIRECTORY;
    }
  }

  /**
   * What stands in the way of saving a directory.
   *
   * @param isBusy whether a process works in it, or has one of its files open
   */
  record Survey(
      boolean crossesMount, boolean isBusy, boolean hasSpecialFiles, boolean hasHardLinks) {}

  /** A file that is being written. Like a {@link Reader}, it is used only during work on files. */
  interface Writer {
    void append(byte[] buffer, int length);

    /** Waits until all that was appended is written, and fails if it could not be. */
    default void flush() {}

    /** Unless the file is to be kept, removes it if it still has its name. */
    void close(boolean keep);
  }

  /** A file that is being read. */
  interface Reader {
    Info info();

    /** Returns how many bytes it has put into the buffer, or -1 at the end. */
    int read(byte[] buffer);

    void close();
  }

  /** Follows symbolic links, and returns null if nothing is there. */
  @Nullable Info stat(String path);

  boolean isSymlink(String path);

  String realPath(String path);

  /** Returns the names in a directory, in order. */
  List<String> list(String directory);

  void makeDirectories(String path);

  void removeDirectory(String path);

  void changeMode(String path, int mode);

  void changeOwner(String path, Identity owner);

  /** Makes a file empty, and if it is new gives it the mode 644. */
  Writer create(String path);

  Reader open(String path);

  /** Replaces a file's content. */
  void write(String path, byte[] content);

  Survey survey(String directory);

  SavedFolder save(String directory);

  /** Makes a directory exactly as it was saved, in this machine or in one that it is a copy of. */
  void restore(String directory, SavedFolder saved);

  default boolean isDirectory(String path) {
    Info info = stat(path);
    return info != null && info.isDirectory();
  }

  /** Returns the names in a directory of hooks, which is nearly always missing. */
  default List<String> hooksIn(String directory) {
    return isDirectory(directory) ? list(directory) : List.of();
  }

  /** As {@link #create}, but it makes the directories, and fails with {@code ELOOP} at any link. */
  default Writer upload(String path) {
    if (fileAbove(path) != null) {
      throw Errno.ENOTDIR.exception();
    }
    requireNoLinkOnTheWayTo(path);
    if (isDirectory(path)) {
      throw Errno.EISDIR.exception();
    }
    makeDirectories(Paths.parent(path));
    return create(path);
  }

  /** As {@link #open}, but it fails with {@code ELOOP} at any link. */
  default Reader download(String path) {
    requireNoLinkOnTheWayTo(path);
    return open(path);
  }

  /** Returns the topmost ancestor of a path that is there and is no directory, if there is one. */
  default @Nullable String fileAbove(String path) {
    for (String ancestor : Paths.downTo(Paths.parent(path))) {
      Info info = stat(ancestor);
      if (info != null && !info.isDirectory()) {
        return ancestor;
      }
    }
    return null;
  }

  private void requireNoLinkOnTheWayTo(String path) {
    if (Paths.downTo(path).stream().anyMatch(this::isSymlink)) {
      throw Errno.ELOOP.exception();
    }
  }

  /** Returns a file's first bytes. */
  default byte[] read(String path, int most) {
    Reader reader = open(path);
    try {
      var content = new ByteArrayOutputStream((int) Math.min(reader.info().size(), most));
      // A file under /proc has content but no size.
      byte[] buffer = new byte[(int) Math.min(reader.info().size() + 4096, 65_536)];
      for (int count; content.size() < most && (count = reader.read(buffer)) > 0; ) {
        content.write(buffer, 0, Math.min(count, most - content.size()));
      }
      return content.toByteArray();
    } finally {
      reader.close();
    }
  }
}
