package dev.createosemu.internal.simulated.fs;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.time.Micros;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.pcollections.PSortedMap;

/**
 * A file, whatever its names. Nothing here checks permissions; {@link FileAccess} does.
 *
 * @param generated null for a file that the volume stores
 */
public record Node(Volume volume, int number, @Nullable GeneratedFile generated) {
  public Node(Volume volume, int number) {
    this(volume, number, null);
  }

  public static Node rootOf(Volume volume) {
    return new Node(volume, Volume.ROOT);
  }

  public Stat stat() {
    Inode inode = inode();
    return new Stat(
        this,
        inode.type(),
        inode.mode(),
        inode.uid(),
        inode.gid(),
        inode.links(),
        inode.size(),
        inode.allocatedBytes(),
        Micros.toInstant(inode.modifiedMicros()));
  }

  /** Returns the name of the device or generated file that this is, or null for any other file. */
  public @Nullable String specialName() {
    return inode().body() instanceof Inode.Special special ? special.name() : null;
  }

  /** Returns a stored file's bytes. */
  public Content content() {
    if (inode().body() instanceof Inode.Data data) {
      return data.content();
    }
    throw (isDirectory() ? Errno.EISDIR : Errno.EINVAL).exception();
  }

  /** Replaces a stored file's bytes, or fails and leaves them. */
  public void setContent(Content content) {
    if (!(inode().body() instanceof Inode.Data)) {
      throw (isDirectory() ? Errno.EISDIR : Errno.EINVAL).exception();
    }
    setBody(new Inode.Data(content));
  }

  /**
   * Returns the size to which the file could grow before its volume is full, looking no further
   * than the growth wanted.
   */
  public long largestSize(long wantedBytes) {
    Inode inode = inode();
    long holes = inode.size() - content().writtenBytes();
    long freeBlocks =
        volume.freeBytesUpTo(Math.min(wantedBytes, volume.capacityBytes()) + Inode.BLOCK_BYTES)
            / Inode.BLOCK_BYTES;
    return holes + inode.allocatedBytes() + freeBlocks * Inode.BLOCK_BYTES;
  }

  /** Adds root's files under new names to this directory, much faster than one by one. */
  public void addFiles(Map<String, Content> files, int mode) {
    PSortedMap<String, Integer> entries = entries();
    for (var file : files.entrySet()) {
      var inode = new Inode(mode, 0, 0, 1, volume.now(), new Inode.Data(file.getValue()));
      entries = entries.plus(file.getKey(), volume.add(inode));
    }
    setBody(new Inode.Directory(entries));
  }

  /** Keeps the file alive, even when its last name goes, until {@link #release}. */
  public void retain() {
    if (generated == null) {
      volume.retain(number);
    }
  }

  public void release() {
    if (generated == null) {
      volume.release(number);
    }
  }

  Inode inode() {
    return generated == null ? volume.inode(number) : generated.inode();
  }

  boolean isPlaceholder() {
    return generated != null && generated.isPlaceholder();
  }

  boolean isDirectory() {
    return inode().body() instanceof Inode.Directory;
  }

  PSortedMap<String, Integer> entries() {
    if (inode().body() instanceof Inode.Directory directory) {
      return directory.entries();
    }
    throw Errno.ENOTDIR.exception();
  }

  void putEntry(String name, Node child) {
    setBody(new Inode.Directory(entries().plus(name, child.number)));
    if (child.isDirectory()) {
      addLinks(1);
    }
  }

  void removeEntry(String name, Node child) {
    setBody(new Inode.Directory(entries().minus(name)));
    if (child.isDirectory()) {
      addLinks(-1);
    }
  }

  void addLinks(int change) {
    update(inode().withLinks(inode().links() + change));
  }

  void update(Inode inode) {
    if (generated == null) {
      volume.replace(number, inode);
    } else if (!generated.isPlaceholder()) {
      throw Errno.EPERM.exception();
    }
  }

  private void setBody(Inode.Body body) {
    update(inode().withBody(body, volume.now()));
  }
}
