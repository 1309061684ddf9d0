package dev.createosemu.internal.simulated.commands.net;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.net.http.Response;
import dev.createosemu.internal.simulated.commands.net.http.TransferFailure;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.OpenMode;
import dev.createosemu.internal.text.Bytes;
import java.util.function.IntToLongFunction;

/** Writes what was downloaded to a file, or for {@code -} to stdout. */
final class Saving {
  private Saving() {}

  static void text(Invocation call, String path, String bytes) {
    into(call, path, bytes, fd -> 0);
  }

  /** Writes some text and then the body, and returns the body's size. */
  static long body(Invocation call, String path, String before, Response response) {
    return into(call, path, before, response::writeBodyTo);
  }

  static long into(Invocation call, String path, String before, IntToLongFunction writer) {
    Descriptors fds = call.process().fds();
    call.out().flush();
    try {
      int fd = path.equals("-") ? fds.duplicate(1) : fds.open(path, OpenMode.TRUNCATE);
      try {
        fds.write(fd, Bytes.toArray(before), 0, before.length());
        return writer.applyAsLong(fd);
      } finally {
        fds.close(fd);
      }
    } catch (OsException e) {
      throw new TransferFailure(
          TransferFailure.Kind.CANNOT_WRITE,
          "Failure writing output to destination: " + e.reason());
    }
  }
}
