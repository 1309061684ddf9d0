package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Launch;
import dev.createosemu.internal.simulated.os.OpenMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The open archive: a file or a standard stream, behind the program that -I names if there is one.
 */
final class TarFile {
  private final Invocation call;
  private final @Nullable Stat stat;
  private final int fd;
  private final @Nullable GuestProcess filter;

  TarFile(Invocation call, Arguments args, OpenMode mode) {
    this.call = call;
    Descriptors fds = call.process().fds();
    int file = open(call, args.value("f", "-"), mode);
    String program = args.value("I");
    this.stat = fds.stat(file);
    if (program == null) {
      this.fd = file;
      this.filter = null;
      return;
    }
    boolean reads = mode == OpenMode.READ;
    Descriptors.PipeFds pipe = fds.pipe();
    Launch launch =
        Launch.of(List.of("sh", "-c", reads ? program + " -d" : program))
            .file("/bin/sh")
            .redirect(0, reads ? file : pipe.read())
            .redirect(1, reads ? pipe.write() : file);
    this.filter = call.process().start(launch);
    this.fd = reads ? pipe.read() : pipe.write();
    fds.close(reads ? pipe.write() : pipe.read());
    fds.close(file);
  }

  /** Returns the descriptor for the archive's plain bytes. */
  int fd() {
    return fd;
  }

  boolean is(Stat file) {
    return stat != null && stat.isRegular() && stat.isSameFile(file);
  }

  /** Waits for the program, and fails if it has. */
  void finish() {
    if (filter != null) {
      call.process().fds().close(fd);
      int status = call.process().waitFor(filter).code();
      if (status != 0) {
        throw Tar.fatal(call, "Child returned status " + status);
      }
    }
  }

  private static int open(Invocation call, String path, OpenMode mode) {
    Descriptors fds = call.process().fds();
    try {
      int fd =
          path.equals("-") ? fds.duplicate(mode == OpenMode.READ ? 0 : 1) : fds.open(path, mode);
      if (fds.terminal(fd) != null) {
        throw Tar.fatal(
            call, "Refusing to use a terminal for archive contents (missing -f option?)");
      }
      return fd;
    } catch (OsException e) {
      throw Tar.fatal(call, path + ": Cannot open: " + e.reason());
    }
  }
}
