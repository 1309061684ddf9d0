package dev.createosemu.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.stream.Stream;

/** The {@code docker} command, which the docker runtime is measured against. */
final class EngineCommands {
  private EngineCommands() {}

  static String docker(String... arguments) throws IOException, InterruptedException {
    Process process = start(arguments);
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    requireSuccess(process);
    return said.strip();
  }

  static Process start(String... arguments) throws IOException {
    return new ProcessBuilder(Stream.concat(Stream.of("docker"), Stream.of(arguments)).toList())
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }

  static void requireSuccess(Process process) throws IOException, InterruptedException {
    if (process.waitFor() != 0) {
      throw new IOException("docker ended with " + process.exitValue());
    }
  }
}
