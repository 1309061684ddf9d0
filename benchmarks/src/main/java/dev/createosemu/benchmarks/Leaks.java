package dev.createosemu.benchmarks;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.createosemu.Emulator;
import java.lang.management.ManagementFactory;

/** Ten thousand emulators, each closed with a process and a connection still open. */
final class Leaks {
  private Leaks() {}

  static void run() throws Exception {
    var system = (UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    Table.start("Start-and-close rounds", "Threads", "File descriptors", "Live heap, MiB");
    for (int round = 1; round <= 10_000; round++) {
      Emulator emulator = Emulator.start();
      try (var connection = new Connection(emulator.baseUri().getPort())) {
        connection.exec(connection.create(), "sleep 999 >/dev/null 2>&1 &");
        emulator.close();
      }
      if (round % 2500 == 0) {
        double mib = Timing.liveHeapBytes() / 1024.0 / 1024;
        Table.row(round, Thread.activeCount(), system.getOpenFileDescriptorCount(), mib);
      }
    }
  }
}
