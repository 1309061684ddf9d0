package dev.createosemu.internal.simulated.fs;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.machine.Users;
import dev.createosemu.internal.time.Micros;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The filesystem as one process sees it: relative to its working directory and with its rights. The
 * methods are the POSIX calls of like names, and fail with an {@link OsException}.
 */
public final class FileAccess {
  private static final int STICKY = 01000;
  private static final int SET_GROUP = 02000;

  private final FileSystem fileSystem;
  private final String workingDirectory;
  private final Identity who;
  private final int umask;
  private final List<GeneratedFiles> generated;
  private @Nullable LookupListener listener;

  public FileAccess(
      FileSystem fileSystem,
      String workingDirectory,
      Identity who,
      int umask,
      List<GeneratedFiles> generated) {
    this.fileSystem = fileSystem;
    this.workingDirectory = workingDirectory;
    this.who = who;
    this.umask = umask;
    this.generated = generated;
  }

  public FileAccess reportingTo(@Nullable LookupListener newListener) {
    listener = newListener;
    return this;
  }

  public Stat stat(String path) {
    return locate(path, true).existing().stat();
  }

  public Stat lstat(String path) {
    return locate(path, false).existing().stat();
  }

  /** As {@link #stat}, but null on any failure. */
  public @Nullable Stat statOrNull(String path) {
    return find(path, true);
  }

  public @Nullable Stat lstatOrNull(String path) {
    return find(path, false);
  }

  public boolean isDirectory(String path) {
    Stat stat = statOrNull(path);
    return stat != null && stat.isDirectory();
  }

  /** As {@link #isDirectory}, but false for a placeholder, which has yet to be made. */
  public boolean isStoredDirectory(String path) {
    Stat stat = statOrNull(path);
    return stat != null && stat.isDirectory() && !stat.node().isPlaceholder();
  }

  /** Whether the file exists and grants the permission. */
  public boolean may(Permission permission, String path) {
    Stat stat = statOrNull(path);
    return stat != null && may(permission, stat);
  }

  public boolean may(Permission permission, Stat file) {
    return permission.isGranted(who, file.node());
  }

  /** Returns the absolute path without links. Only the last name may be missing. */
  public String realPath(String path) {
    return locate(path, true).path();
  }

  public String readLink(String path) {
    Node node = locate(path, false).existing();
    if (node.inode().body() instanceof Inode.Symlink link) {
      Permission.READ.require(who, node);
      return link.target();
    }
    throw Errno.EINVAL.exception();
  }

  /** Returns a directory's names in byte order, without {@code .} and {@code ..}. */
  public List<String> list(String path) {
    Location directory = locate(path, true);
    Set<String> names = new TreeSet<>(directory.existing().entries().keySet());
    Permission.READ.require(who, directory.existing());
    generated.forEach(source -> source.namesIn(directory.path()).forEach(names::add));
    return List.copyOf(names);
  }

  public List<Mount> mounts() {
    return fileSystem.mounts();
  }

  /** Returns the mount on which an existing file lies. */
  public Mount mountOf(String path) {
    Location location = locate(path, true);
    location.existing();
    for (String at = location.path(); ; at = Paths.parent(at)) {
      Mount mount = fileSystem.mountAt(at);
      if (mount != null) {
        return mount;
      }
    }
  }

  /** Returns a stored file's bytes without copying them. Devices and FIFOs need a descriptor. */
  public Content read(String path) {
    Node node = locate(path, true).existing();
    Permission.READ.require(who, node);
    return node.content();
  }

  public Users users() {
    return new Users(path -> read(path).head(Users.LARGEST_FILE));
  }

  /** Creates or replaces a stored file's bytes without copying them. */
  public void write(String path, Content content) {
    Node node = createIfMissing(path, 0666);
    Permission.WRITE.require(who, node);
    node.setContent(content);
  }

  /** Returns the file at the path, following links, and makes an empty one if there is none. */
  public Node createIfMissing(String path, int mode) {
    Location location = locate(path, true);
    Node found = location.found();
    if (found != null && (found.isDirectory() || !found.isPlaceholder())) {
      return found;
    }
    if (path.endsWith("/")) {
      throw Errno.EISDIR.exception();
    }
    return create(location, mode & ~umask, new Inode.Data(Content.EMPTY));
  }

  public void makeDirectory(String path, int mode) {
    create(locate(path, false), mode & ~umask, Inode.Directory.EMPTY);
  }

  /** Makes a directory and its parents, where they are missing. */
  public void makeDirectories(String path) {
    String partial = path.startsWith("/") ? "/" : "";
    List<String> names = Paths.split(path);
    for (int i = 0; i < names.size(); i++) {
      partial = Paths.join(partial, names.get(i));
      Stat stat = statOrNull(partial);
      if (stat == null || (stat.isDirectory() && stat.node().isPlaceholder())) {
        makeDirectory(partial, 0777);
      } else if (!stat.isDirectory()) {
        throw (i == names.size() - 1 ? Errno.EEXIST : Errno.ENOTDIR).exception();
      }
    }
  }

  public void makeSymlink(String target, String path) {
    if (target.isEmpty()) {
      throw Errno.ENOENT.exception();
    }
    create(locate(path, false), 0777, new Inode.Symlink(target));
  }

  public void makeFifo(String path, int mode) {
    create(locate(path, false), mode & ~umask, new Inode.Special(FileType.FIFO, ""));
  }

  /** Makes a device or a generated file, which the operating system knows by its name. */
  public void makeSpecial(String path, FileType type, String name, int mode) {
    create(locate(path, false), mode, new Inode.Special(type, name));
  }

  public void link(String existingPath, String newPath) {
    Node node = locate(existingPath, false).existing();
    Location location = vacant(locate(newPath, false));
    if (node.isDirectory()) {
      throw Errno.EPERM.exception();
    }
    requireSameVolume(node, location.directory());
    if (node.volume().isBucket()) {
      throw Errno.EOPNOTSUPP.exception();
    }
    location.directory().putEntry(location.name(), node);
    node.addLinks(1);
  }

  public void unlink(String path) {
    Location location = locate(path, false);
    if (location.existing().isDirectory()) {
      throw Errno.EISDIR.exception();
    }
    detach(location);
  }

  public void removeDirectory(String path) {
    requireNoSlashedLink(path);
    Location location = locate(path, false);
    requireEmpty(location.existing());
    if (Paths.name(path).equals(".")) {
      throw Errno.EINVAL.exception();
    }
    detach(location);
  }

  /** Removes a file or an empty directory. */
  public void remove(String path) {
    if (lstat(path).isDirectory()) {
      removeDirectory(path);
    } else {
      unlink(path);
    }
  }

  /** Fails with {@code EXDEV} across mounts, where {@code mv} has to copy. */
  public void rename(String oldPath, String newPath) {
    requireNoSlashedLink(oldPath);
    requireNoSlashedLink(newPath);
    Location from = locate(oldPath, false);
    Node node = from.existing();
    Location to = pastPlaceholders(locate(newPath, false));
    requireSameVolume(from.directory(), to.directory());
    requireRemovable(from);
    requireSameVolume(node, to.directory());
    if (node.equals(to.found())) {
      return;
    }
    if (node.isDirectory() && Paths.isWithin(to.path(), from.path())) {
      throw Errno.EINVAL.exception();
    }
    if (!node.isDirectory() && newPath.endsWith("/")) {
      throw Errno.ENOTDIR.exception();
    }
    Permission.WRITE.require(who, to.directory());
    if (to.found() != null) {
      if (node.isDirectory()) {
        requireEmpty(to.existing());
      } else if (to.existing().isDirectory()) {
        throw Errno.EISDIR.exception();
      }
      detach(to);
    }
    from.directory().removeEntry(from.name(), node);
    to.directory().putEntry(to.name(), node);
    if (node.isDirectory()) {
      fileSystem.directoryMoved(from.path(), to.path());
    }
  }

  public void changeMode(String path, int mode) {
    Location location = toChange(path, true);
    Node node = owned(location);
    if (node.isPlaceholder()) {
      StubTrace.NOT_EXECUTABLE.set(fileSystem, location.path(), (mode & 0111) == 0);
    }
    setAttributes(
        node, node.inode().withAccess(mode & 07777, node.inode().uid(), node.inode().gid()));
  }

  public void changeOwner(String path, Identity owner, boolean followLink) {
    Node node = owned(toChange(path, followLink));
    if (!who.isRoot() && !(owner.uid() == who.uid() && who.isInGroup(owner.gid()))) {
      throw Errno.EPERM.exception();
    }
    setAttributes(node, node.inode().withAccess(node.inode().mode(), owner.uid(), owner.gid()));
  }

  public void setModified(String path, Instant time, boolean followLink) {
    Node node = locate(path, followLink).existing();
    if (who.uid() != node.inode().uid()) {
      Permission.WRITE.require(who, node);
    }
    setAttributes(node, node.inode().withBody(node.inode().body(), Micros.of(time)));
  }

  /** On a bucket it succeeds and changes nothing, as under geesefs. */
  private static void setAttributes(Node node, Inode changed) {
    if (!node.volume().isBucket()) {
      node.update(changed);
    }
  }

  private Location locate(String path, boolean followLast) {
    boolean missing = false;
    try {
      Location location = fileSystem.locate(workingDirectory, path, who, generated, followLast);
      missing = location.found() == null;
      return location;
    } catch (OsException e) {
      missing = e.errno() == Errno.ENOENT;
      throw e;
    } finally {
      if (missing && listener != null) {
        listener.missed(Paths.join(workingDirectory, path));
      }
    }
  }

  private @Nullable Stat find(String path, boolean followLast) {
    try {
      Node node = locate(path, followLast).found();
      return node == null ? null : node.stat();
    } catch (OsException unreachable) {
      return null;
    }
  }

  /** A placeholder directory is stored first, since its owner and mode decide who may fill it. */
  private Location toChange(String path, boolean followLast) {
    Location location = locate(path, followLast);
    Node node = location.existing();
    return node.isPlaceholder() && node.isDirectory()
        ? location.holding(storeDirectory(location.path()))
        : location;
  }

  /** Readies a place for a new file: a placeholder there gives way, and those above are stored. */
  private Location pastPlaceholders(Location location) {
    Node directory = location.directory();
    if (directory.isPlaceholder()) {
      directory = storeDirectory(Paths.parent(location.path()));
    } else if (directory.generated() != null) {
      throw Errno.ENOENT.exception();
    }
    Node found = location.isVacant() ? null : location.found();
    return new Location(directory, location.name(), found, location.path());
  }

  private Node storeDirectory(String path) {
    FileAccess stored = new FileAccess(fileSystem, "/", who, umask, List.of());
    stored.makeDirectories(path);
    return stored.stat(path).node();
  }

  private Node create(Location wanted, int mode, Inode.Body body) {
    Location location = vacant(wanted);
    Volume volume = location.directory().volume();
    int links = body instanceof Inode.Directory ? 2 : 1;
    Inode parent = location.directory().inode();
    boolean inheritsGroup = (parent.mode() & SET_GROUP) != 0;
    int fullMode = inheritsGroup && body instanceof Inode.Directory ? mode | SET_GROUP : mode;
    var inode =
        new Inode(
            volume.isBucket() ? modeInBucket(body) : fullMode,
            who.uid(),
            inheritsGroup ? parent.gid() : who.gid(),
            links,
            volume.now(),
            body);
    var node = new Node(volume, volume.add(inode));
    location.directory().putEntry(location.name(), node);
    return node;
  }

  private static int modeInBucket(Inode.Body body) {
    if (body instanceof Inode.Special) {
      throw Errno.EOPNOTSUPP.exception();
    }
    return body instanceof Inode.Symlink ? 0777 : body instanceof Inode.Directory ? 0755 : 0644;
  }

  private void detach(Location location) {
    requireRemovable(location);
    Node node = location.existing();
    if (node.isPlaceholder()) {
      StubTrace.REMOVED.set(fileSystem, location.path(), !node.isDirectory());
      StubTrace.NOT_EXECUTABLE.set(fileSystem, location.path(), false);
      return;
    }
    if (node.generated() != null) {
      throw Errno.EPERM.exception();
    }
    location.directory().removeEntry(location.name(), node);
    if (node.isDirectory()) {
      fileSystem.directoryMoved(location.path(), location.path() + FileSystem.REMOVED);
    }
    node.addLinks(node.isDirectory() ? -node.inode().links() : -1);
  }

  private Node owned(Location location) {
    Node node = location.existing();
    if (!who.isRoot() && who.uid() != node.inode().uid()) {
      throw Errno.EPERM.exception();
    }
    return node;
  }

  /** A last slash follows a link for reading, but never for removing or renaming. */
  private void requireNoSlashedLink(String path) {
    Stat named = path.endsWith("/") ? lstatOrNull(path.replaceFirst("(?<=.)/+$", "")) : null;
    if (named != null && named.isSymlink()) {
      throw Errno.ENOTDIR.exception();
    }
  }

  private Location vacant(Location wanted) {
    if (!wanted.isVacant()) {
      throw Errno.EEXIST.exception();
    }
    Location location = pastPlaceholders(wanted);
    if (listener != null) {
      listener.creating(location.path());
    }
    Permission.WRITE.require(who, location.directory());
    return location;
  }

  private void requireRemovable(Location location) {
    if (fileSystem.hasMountWithin(location.path())) {
      throw Errno.EBUSY.exception();
    }
    Permission.WRITE.require(who, location.directory());
    Inode directory = location.directory().inode();
    if ((directory.mode() & STICKY) != 0 && who.uid() != directory.uid()) {
      owned(location);
    }
  }

  private static void requireEmpty(Node directory) {
    if (!directory.entries().isEmpty()) {
      throw Errno.ENOTEMPTY.exception();
    }
  }

  /** A generated file is on no volume, so it can only be copied. */
  private static void requireSameVolume(Node first, Node second) {
    if (first.generated() != null || !first.volume().equals(second.volume())) {
      throw Errno.EXDEV.exception();
    }
  }
}
