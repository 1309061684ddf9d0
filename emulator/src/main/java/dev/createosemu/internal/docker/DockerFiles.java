package dev.createosemu.internal.docker;

import dev.createosemu.internal.docker.agent.AgentLink;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.SavedFolder;
import dev.createosemu.internal.text.Bytes;
import java.io.Reader;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A container's files, through its agent.
 *
 * @param room how many more bytes the disk takes, as far as is known
 */
record DockerFiles(AgentLink link, LongSupplier room) implements GuestFiles {
  private static final int PIECE_BYTES = 262_144;

  @Override
  public @Nullable Info stat(String path) {
    Message reply = link.call(at("stat", path));
    return reply.has("value") ? infoOf(reply.part("value")) : null;
  }

  @Override
  public boolean isSymlink(String path) {
    return link.call(at("is_symlink", path)).flag("value");
  }

  @Override
  public String realPath(String path) {
    return link.call(at("real_path", path)).text("value");
  }

  @Override
  public List<String> list(String directory) {
    String names = Bytes.toString(link.call(at("names", directory)).body());
    return Stream.of(names.split("\0", -1)).filter(name -> !name.isEmpty()).toList();
  }

  @Override
  public void makeDirectories(String path) {
    link.call(at("make_directories", path));
  }

  @Override
  public void removeDirectory(String path) {
    link.call(at("remove_directory", path));
  }

  @Override
  public void changeMode(String path, int mode) {
    link.call(at("chmod", path).with("mode", mode));
  }

  @Override
  public void changeOwner(String path, Identity owner) {
    link.call(at("chown", path).with("uid", owner.uid()).with("gid", owner.gid()));
  }

  @Override
  public Writer create(String path) {
    long most = room.getAsLong();
    int fd = link.call(at("create", path)).integer("value");
    return new Writer() {
      private long size;

      @Override
      public void append(byte[] buffer, int length) {
        size += length;
        if (size > most) {
          throw Errno.ENOSPC.exception();
        }
        link.call(Message.of("append", Arrays.copyOf(buffer, length)).with("fd", fd));
      }

      @Override
      public void close(boolean keep) {
        link.send((keep ? Message.of("close_file") : at("close_file", path)).with("fd", fd));
      }
    };
  }

  @Override
  public Reader open(String path) {
    Message opened = link.call(at("open", path)).part("value");
    int fd = opened.integer("fd");
    Info info = infoOf(opened);
    return new Reader() {
      @Override
      public Info info() {
        return info;
      }

      @Override
      public int read(byte[] buffer) {
        byte[] got =
            link.call(
                    Message.of("read")
                        .with("fd", fd)
                        .with("count", Math.min(buffer.length, PIECE_BYTES)))
                .body();
        int count = Math.min(got.length, buffer.length);
        System.arraycopy(got, 0, buffer, 0, count);
        return count == 0 ? -1 : count;
      }

      @Override
      public void close() {
        link.send(Message.of("close_file").with("fd", fd));
      }
    };
  }

  @Override
  public void write(String path, byte[] content) {
    Writer writer = create(path);
    try {
      for (int start = 0; start < content.length; start += PIECE_BYTES) {
        byte[] piece =
            Arrays.copyOfRange(content, start, Math.min(content.length, start + PIECE_BYTES));
        writer.append(piece, piece.length);
      }
    } finally {
      writer.close(true);
    }
  }

  @Override
  public Survey survey(String directory) {
    Message found = link.call(at("survey", directory)).part("value");
    return new Survey(
        found.flag("crosses_mount"),
        found.flag("busy"),
        found.flag("special"),
        found.flag("hard_links"));
  }

  @Override
  public SavedFolder save(String directory) {
    var saved = new Saved(UUID.randomUUID().toString());
    link.call(at("save", directory).with("name", saved.name));
    return saved;
  }

  @Override
  public void restore(String directory, SavedFolder saved) {
    link.call(at("restore", directory).with("name", ((Saved) saved).name));
  }

  private static Message at(String kind, String path) {
    return Message.of(kind).with("path", path);
  }

  private static Info infoOf(Message file) {
    FileType type =
        Stream.of(FileType.values())
            .filter(it -> it.name().equals(file.text("type")))
            .findFirst()
            .orElse(FileType.DEVICE);
    return new Info(type, file.integer("mode"), file.count("size"));
  }

  /** A copy on the container's own disk. */
  private record Saved(String name) implements SavedFolder {
    @Override
    public void releaseIn(Machine machine) {
      ((DockerMachine) machine).errands().send(Message.of("discard").with("name", name));
    }
  }
}
