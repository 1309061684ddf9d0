package dev.createosemu.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import dev.createosemu.ClockMode;
import dev.createosemu.Emulator;
import dev.createosemu.Settings;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The emulator as a shared container runs it: on the real clock, in 256 MiB of its own. */
public final class SmallServer implements AutoCloseable {
  private static final String HEAP = "heap";
  private static final String CPU = "cpu";

  private final ChildJvm child;

  SmallServer() throws IOException {
    String classPath = String.join(File.pathSeparator, ChildJvm.classPathOf(Peer.EMULATOR));
    child =
        new ChildJvm(
            List.of(
                "-Xmx256m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                classPath,
                SmallServer.class.getName()));
  }

  /** Serves, and answers its parent's questions until that goes away. */
  public static void main(String[] args) throws IOException {
    Emulator emulator = Emulator.start(Settings.builder().clockMode(ClockMode.REAL).build());
    System.out.println("listening on " + emulator.baseUri());
    var system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    var questions = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = questions.readLine(); line != null; line = questions.readLine()) {
      System.out.println(line.equals(HEAP) ? Timing.liveHeapBytes() : system.getProcessCpuTime());
    }
    System.exit(0);
  }

  int port() {
    return child.port();
  }

  Connection connect() throws IOException {
    return new Connection(port());
  }

  double liveHeapMib() throws IOException {
    return Double.parseDouble(child.ask(HEAP)) / (1 << 20);
  }

  double cpuSeconds() throws IOException {
    return Double.parseDouble(child.ask(CPU)) / 1e9;
  }

  @Override
  public void close() {
    child.close();
  }
}
