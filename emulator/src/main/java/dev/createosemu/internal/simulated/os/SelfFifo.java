package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.text.Bytes;
import java.util.Locale;

/** {@code /run/self}: a line written here asks the platform to pause or delete the sandbox. */
public final class SelfFifo extends Handle {
  static final String NAME = "self";

  private static final int LONGEST_LINE = 4096;

  private final Hypervisor hypervisor;
  private final StringBuilder line = new StringBuilder();

  SelfFifo(Hypervisor hypervisor) {
    this.hypervisor = hypervisor;
  }

  public static void install(FileAccess files, String path) {
    files.makeSpecial(path, FileType.FIFO, NAME, 0666);
  }

  @Override
  int read(GuestProcess process, byte[] buffer, int offset, int length) {
    // The agent holds the FIFO open and takes every line, so another reader waits for ever.
    process.await(() -> false);
    return -1;
  }

  @Override
  void write(GuestProcess process, byte[] buffer, int offset, int length) {
    for (char c : Bytes.toString(buffer, offset, length).toCharArray()) {
      if (c == '\n') {
        obey(line.toString().strip().split("\\s+", 2)[0]);
        line.setLength(0);
      } else if (line.length() < LONGEST_LINE) {
        line.append(c);
      }
    }
  }

  private void obey(String word) {
    switch (word.toLowerCase(Locale.ROOT)) {
      case "park", "pause" -> hypervisor.request(Hypervisor.Request.PAUSE);
      case "retire", "delete", "rm", "destroy" -> hypervisor.request(Hypervisor.Request.DELETE);
      default -> {}
    }
  }
}
