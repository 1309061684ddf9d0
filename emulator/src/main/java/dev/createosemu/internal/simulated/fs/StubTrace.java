package dev.createosemu.internal.simulated.fs;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * What a disk would show had its stubs been real programs. Each is a set of words in a file, so it
 * goes with the disk into forks, snapshots and templates.
 */
public enum StubTrace {
  /** The words of the installs that stubs answered, from the verb on. */
  INSTALLS("installs"),
  /** The paths of the stubs' files that a script has removed. */
  REMOVED("removed"),
  /** The paths of those that it has left without a right to be run. */
  NOT_EXECUTABLE("not-executable");

  private static final int MOST_BYTES = 1 << 16;

  private final String path;

  StubTrace(String name) {
    this.path = "/var/lib/createos-emulator/" + name;
  }

  public List<String> in(FileSystem disk) {
    Stat file = disk.asRoot().statOrNull(path);
    return file == null
        ? List.of()
        : file.node().inode().content().head(MOST_BYTES).lines().toList();
  }

  public void add(FileSystem disk, Collection<String> words) {
    change(disk, present -> present.addAll(words));
  }

  public void clear(FileSystem disk) {
    change(disk, present -> present.removeIf(word -> true));
  }

  void set(FileSystem disk, String word, boolean isPresent) {
    change(disk, present -> isPresent ? present.add(word) : present.remove(word));
  }

  private void change(FileSystem disk, Predicate<Set<String>> changes) {
    Set<String> words = new TreeSet<>(in(disk));
    if (changes.test(words)) {
      try {
        disk.asRoot().makeDirectories(Paths.parent(path));
        disk.asRoot().write(path, Content.of(String.join("\n", words)));
      } catch (OsException ignored) {
        // The command itself asked for no room, so a full disk must not fail it.
      }
    }
  }
}
