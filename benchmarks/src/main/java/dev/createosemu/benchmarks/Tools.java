package dev.createosemu.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Simulated commands against this machine's own, which are given only the fixed words below. */
final class Tools {
  private static final int ROUNDS = 30;
  private static final Path FOLDER = Path.of("benchmarks", "target", "tools");

  /** In order: the first writes the file that the others read. */
  private static final List<Tool> TOOLS =
      List.of(
          new Tool(List.of("seq", "1000000"), "lines"),
          new Tool(List.of("grep", "-c", "7", "lines"), "count"),
          new Tool(List.of("awk", "{s += $1} END {print s / NR * 2}", "lines"), "sum"));

  private Tools() {}

  private record Tool(List<String> words, String output) {
    String script() {
      return "'" + String.join("' '", words) + "' > " + output;
    }

    void runForReal() throws IOException, InterruptedException {
      var command =
          new ProcessBuilder(words)
              .directory(FOLDER.toFile())
              .redirectOutput(FOLDER.resolve(output).toFile());
      command.environment().put("LC_ALL", "C");
      if (command.start().waitFor() != 0) {
        throw new IOException("failed: " + words);
      }
    }
  }

  static void run() throws Exception {
    Files.createDirectories(FOLDER);
    Table.start("On a million lines", "Emulator, ms", "The real tool, ms", "Ratio");
    try (var server = new SmallServer();
        Connection connection = server.connect()) {
      String sandbox = connection.create();
      for (Tool tool : TOOLS) {
        double[] millis =
            Timing.medianMillis(
                ROUNDS,
                List.of(
                    () -> connection.exec(sandbox, "cd /tmp; " + tool.script()), tool::runForReal));
        String simulated = connection.get(sandbox + "/files?path=/tmp/" + tool.output());
        if (!simulated.equals(Files.readString(FOLDER.resolve(tool.output())))) {
          throw new IllegalStateException("the outputs differ: " + tool.script());
        }
        Table.row(
            "`" + String.join(" ", tool.words()) + "`",
            millis[0],
            millis[1],
            millis[0] / millis[1]);
      }
    }
  }
}
