package dev.createosemu.benchmarks;

import com.sun.management.OperatingSystemMXBean;
import dev.createosemu.ClockMode;
import dev.createosemu.Emulator;
import dev.createosemu.Settings;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;

/** The emulator as a shared container runs it: on the real clock, in 256 MiB of its own. */
public final class SmallServer implements AutoCloseable {
  private static final String HEAP = "heap";
  private static final String CPU = "cpu";

  private final ChildJvm child;

  SmallServer() throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-Xmx256m", "-XX:+ExitOnOutOfMemoryError"));
    arguments.addAll(ChildJvm.arguments(ChildJvm.classPathOf(Peer.EMULATOR), SmallServer.class));
    child = new ChildJvm(arguments);
  }

  /** Serves, and answers its parent's questions. */
  public static void main(String[] args) throws Exception {
    Emulator emulator = Emulator.start(Settings.builder().clockMode(ClockMode.REAL).build());
    var system = (OperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean();
    ChildJvm.answerParent(
        emulator.baseUri(),
        question -> question.equals(HEAP) ? Timing.liveHeapBytes() : system.getProcessCpuTime());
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

  String fate() throws InterruptedException {
    return child.fate();
  }

  @Override
  public void close() {
    child.close();
  }
}
