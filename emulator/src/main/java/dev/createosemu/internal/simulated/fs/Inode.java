package dev.createosemu.internal.simulated.fs;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.resources.Footprint;
import java.util.TreeMap;
import org.pcollections.PSortedMap;
import org.pcollections.TreePMap;

/** One immutable version of a file. */
record Inode(int mode, int uid, int gid, int links, long modifiedMicros, Body body) {
  static final int BLOCK_BYTES = 4096;

  sealed interface Body {}

  record Data(Content content) implements Body {}

  record Directory(PSortedMap<String, Integer> entries) implements Body {
    static final Directory EMPTY = new Directory(TreePMap.empty());

    @JsonCreator
    static Directory of(@JsonProperty("entries") TreeMap<String, Integer> entries) {
      return new Directory(TreePMap.from(entries));
    }
  }

  record Symlink(String target) implements Body {}

  /** A FIFO, a device or a generated file, to which the operating system gives its meaning. */
  record Special(FileType type, String name) implements Body {}

  FileType type() {
    if (body instanceof Special special) {
      return special.type();
    }
    if (body instanceof Directory) {
      return FileType.DIRECTORY;
    }
    return body instanceof Symlink ? FileType.SYMLINK : FileType.REGULAR;
  }

  long size() {
    if (body instanceof Data data) {
      return data.content().size();
    }
    if (body instanceof Symlink symlink) {
      return symlink.target().length();
    }
    return allocatedBytes();
  }

  long allocatedBytes() {
    if (body instanceof Data data) {
      return (data.content().writtenBytes() + BLOCK_BYTES - 1) / BLOCK_BYTES * BLOCK_BYTES;
    }
    return body instanceof Directory ? BLOCK_BYTES : 0;
  }

  /** Returns the heap that it takes apart from its content. */
  long ownBytes() {
    return Footprint.INODE.bytes() + (body instanceof Symlink link ? link.target().length() : 0L);
  }

  /** Returns nothing for what is no regular file. */
  Content content() {
    return body instanceof Data data ? data.content() : Content.EMPTY;
  }

  Inode withBody(Body newBody, long now) {
    return new Inode(mode, uid, gid, links, now, newBody);
  }

  Inode withLinks(int newLinks) {
    return new Inode(mode, uid, gid, newLinks, modifiedMicros, body);
  }

  Inode withAccess(int newMode, int newUid, int newGid) {
    return new Inode(newMode, newUid, newGid, links, modifiedMicros, body);
  }
}
