package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Node;
import dev.createosemu.internal.simulated.fs.Stat;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The files under {@code /dev}. */
public final class Devices {
  private static final String DESCRIPTOR = "fd/";

  /** bash numbers the descriptors of process substitution down from here. */
  private static final int HIGHEST_LISTED_FD = 63;

  private Devices() {}

  /** Puts the device nodes into an image. */
  public static void install(FileAccess files) {
    files.makeDirectories("/dev/fd");
    for (String name : List.of("null", "zero", "full", "random", "urandom", "tty")) {
      files.makeSpecial("/dev/" + name, FileType.DEVICE, name, 0666);
    }
    for (int fd = 0; fd <= HIGHEST_LISTED_FD; fd++) {
      files.makeSpecial("/dev/fd/" + fd, FileType.FIFO, DESCRIPTOR + fd, 0666);
    }
    files.makeSymlink("/dev/fd/0", "/dev/stdin");
    files.makeSymlink("/dev/fd/1", "/dev/stdout");
    files.makeSymlink("/dev/fd/2", "/dev/stderr");
  }

  static Handle nullDevice() {
    return new Device(Kind.NULL, null);
  }

  static boolean isKind(@Nullable Handle handle, Kind kind) {
    return handle instanceof Device device && device.kind == kind;
  }

  /** Returns null if the name is no device's. */
  static @Nullable Handle open(String name, Node node, GuestProcess process) {
    if (name.startsWith(DESCRIPTOR)) {
      Handle handle = process.fds().find(Integer.parseInt(name.substring(DESCRIPTOR.length())));
      return Objects.requireNonNullElseGet(handle, () -> fail(Errno.ENOENT));
    }
    return switch (name) {
      case "null" -> new Device(Kind.NULL, node.stat());
      case "zero" -> new Device(Kind.ZERO, node.stat());
      case "full" -> new Device(Kind.FULL, node.stat());
      case "random", "urandom" -> new Device(Kind.RANDOM, node.stat());
      case "tty" -> {
        Terminal terminal = process.tree().terminal();
        yield terminal == null ? fail(Errno.ENXIO) : terminal.handle();
      }
      default -> null;
    };
  }

  private static Handle fail(Errno errno) {
    throw errno.exception();
  }

  enum Kind {
    NULL,
    ZERO,
    FULL,
    RANDOM
  }

  private static final class Device extends Handle {
    private final Kind kind;
    private final @Nullable Stat stat;

    Device(Kind kind, @Nullable Stat stat) {
      this.kind = kind;
      this.stat = stat;
    }

    @Override
    int read(GuestProcess process, byte[] buffer, int offset, int length) {
      if (kind == Kind.NULL) {
        return -1;
      }
      if (kind == Kind.RANDOM) {
        process.spend(length);
        byte[] bytes = new byte[length];
        process.kernel().random().nextBytes(bytes);
        System.arraycopy(bytes, 0, buffer, offset, length);
      } else {
        Arrays.fill(buffer, offset, offset + length, (byte) 0);
      }
      return length;
    }

    @Override
    void write(GuestProcess process, byte[] buffer, int offset, int length) {
      if (kind == Kind.FULL) {
        throw Errno.ENOSPC.exception();
      }
    }

    @Override
    @Nullable Stat stat() {
      return stat;
    }
  }
}
