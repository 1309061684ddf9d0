package dev.createosemu.reliability;

import dev.createosemu.Emulator;
import dev.createosemu.internal.cli.Main;
import dev.createosemu.testing.Api;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** The program with the default budgets, in a JVM of 256 MiB. */
record SmallJvm(Process process, Api api) {
  /** Ends at the first {@link OutOfMemoryError}, even one that the program would catch. */
  static SmallJvm startStrict() throws IOException {
    return start("-XX:+ExitOnOutOfMemoryError");
  }

  /**
   * Ends when the heap is exhausted, as users see it. In a nearly full heap, chance decides whether
   * a long array finds a free stretch, and the program refuses the work if it does not.
   */
  static SmallJvm start() throws IOException {
    return start("-XX:-ExitOnOutOfMemoryError");
  }

  private static SmallJvm start(String onOutOfMemory) throws IOException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                // Left to itself, a machine with one core would choose another.
                "-XX:+UseG1GC",
                onOutOfMemory,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "--port=0",
                "--clock=auto",
                "--quiet")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String url =
        process.inputReader(StandardCharsets.UTF_8).readLine().replace("listening on ", "");
    return new SmallJvm(process, new Api(Emulator.connect(URI.create(url))));
  }

  void stop() {
    process.destroyForcibly();
  }
}
