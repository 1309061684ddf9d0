package dev.createosemu.internal.simulated.fs;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.Paths;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A machine's tree of mounted volumes, and the walk from a path to a file. */
public final class FileSystem {
  private static final int MOST_LINKS_FOLLOWED = 40;
  private static final int LONGEST_NAME = 255;
  private static final int LONGEST_PATH = 4095;

  /** Linux's mark on a working directory that is gone. It keeps a new one from taking its place. */
  static final String REMOVED = " (deleted)";

  private final List<Mount> mounts = new ArrayList<>(5);
  private BiConsumer<String, String> onDirectoryMoved = (from, to) -> {};

  public FileSystem(Volume root) {
    mounts.add(new Mount("/", Node.rootOf(root), "overlay", "overlay"));
  }

  public Volume rootVolume() {
    return mounts.get(0).volume();
  }

  /** Returns the mounts, the root first. */
  public List<Mount> mounts() {
    return List.copyOf(mounts);
  }

  public void mount(Mount mount) {
    mounts.add(mount);
  }

  public void unmount(Mount mount) {
    mounts.remove(mount);
  }

  /** Returns root's view of the stored files from {@code /}, for work that no process does. */
  public FileAccess asRoot() {
    return new FileAccess(this, "/", Identity.ROOT, 022, List.of());
  }

  /** Sets who hears the old and the new path of each directory that is renamed or removed. */
  public void onDirectoryMoved(BiConsumer<String, String> listener) {
    onDirectoryMoved = listener;
  }

  void directoryMoved(String from, String to) {
    onDirectoryMoved.accept(from, to);
  }

  boolean hasMountWithin(String path) {
    return Stream.concat(mounts.stream().map(Mount::path), rootVolume().checkpointed().stream())
        .anyMatch(point -> Paths.isWithin(point, path));
  }

  public @Nullable Mount mountAt(String path) {
    for (int i = mounts.size() - 1; i >= 0; i--) {
      if (mounts.get(i).path().equals(path)) {
        return mounts.get(i);
      }
    }
    return null;
  }

  Location locate(
      String workingDirectory,
      String path,
      Identity who,
      List<GeneratedFiles> generated,
      boolean followLast) {
    if (path.isEmpty()) {
      throw Errno.ENOENT.exception();
    }
    if (path.length() > LONGEST_PATH) {
      throw Errno.ENAMETOOLONG.exception();
    }
    boolean mustBeDirectory = path.endsWith("/");
    Deque<String> names = new ArrayDeque<>(Paths.split(Paths.join(workingDirectory, path)));
    Node root = mounts.get(0).root();
    Deque<Location> trail = new ArrayDeque<>(List.of(new Location(root, "", root, "/")));
    int linksFollowed = 0;
    while (!names.isEmpty()) {
      String goal = names.getLast();
      String name = names.pop();
      if (name.endsWith(REMOVED) && "..".equals(names.peek())) {
        // The way up from a removed directory stays open.
        names.pop();
        continue;
      }
      Location next = orGenerated(step(trail, name, who), generated, goal);
      Node found = next.found();
      boolean follow = followLast || mustBeDirectory || !names.isEmpty();
      if (found != null && follow && found.inode().body() instanceof Inode.Symlink link) {
        if (++linksFollowed > MOST_LINKS_FOLLOWED) {
          throw Errno.ELOOP.exception();
        }
        Permission.READ.require(who, found);
        followLink(link.target(), trail, names);
      } else {
        trail.push(next);
      }
    }
    Location end = trail.element();
    if (mustBeDirectory && end.found() != null && !end.existing().isDirectory()) {
      throw Errno.ENOTDIR.exception();
    }
    return end;
  }

  /** Looks one name up. For {@code .} and {@code ..} the answer comes off the trail. */
  private Location step(Deque<Location> trail, String name, Identity who) {
    Location here = trail.element();
    Node directory = here.existing();
    Integer number = directory.entries().get(name);
    Permission.EXECUTE.require(who, directory);
    if (name.equals("..") && trail.size() > 1) {
      trail.pop();
    }
    if (name.equals(".") || name.equals("..")) {
      return trail.pop();
    }
    if (name.length() > LONGEST_NAME) {
      throw Errno.ENAMETOOLONG.exception();
    }
    String path = Paths.join(here.path(), name);
    if (number == null) {
      return new Location(directory, name, null, path);
    }
    Mount mount = mountAt(path);
    Node found = mount == null ? new Node(directory.volume(), number) : mount.root();
    return new Location(directory, name, found, path);
  }

  private static Location orGenerated(
      Location stored, List<GeneratedFiles> generated, String goal) {
    if (stored.found() == null) {
      for (GeneratedFiles source : generated) {
        GeneratedFile file = source.find(stored.path(), goal);
        if (file != null) {
          return stored.holding(file.on(stored.directory().volume()));
        }
      }
    }
    return stored;
  }

  private static void followLink(String target, Deque<Location> trail, Deque<String> names) {
    while (target.startsWith("/") && trail.size() > 1) {
      trail.pop();
    }
    List<String> targetNames = Paths.split(target);
    for (int i = targetNames.size() - 1; i >= 0; i--) {
      names.push(targetNames.get(i));
    }
  }
}
