package dev.createosemu.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.createosemu.Emulator;
import dev.createosemu.testing.Wire;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainTest {
  @TempDir private Path folder;

  @Test
  void servesOnTheRealClockAndSaysWhere() throws IOException {
    assertThat(clockOf("--port", "0")).contains("\"mode\":\"real\"");
  }

  @Test
  void configFileMeansTheSameHoweverItWasSaved() throws IOException {
    String yaml = "seed: \"7\"\r\nclock:\r\n  mode: manual\r\n  start: 2027-01-01T00:00:00Z\r\n";
    String json =
        "{\n\t\"clock\": {\"mode\": \"manual\", \"start\": \"2027-01-01T01:00:00+01:00\"}}";

    for (byte[] content :
        List.of(
            yaml.getBytes(UTF_8),
            ("\uFEFF" + yaml).getBytes(UTF_8),
            yaml.getBytes(UTF_16),
            ("\uFEFF" + json).getBytes(UTF_16LE))) {
      Path file = Files.write(folder.resolve("config"), content);

      assertThat(clockOf("--port=0", "--config", file.toString()))
          .contains("{\"mode\":\"manual\",\"now\":\"2027-01-01T00:00:00Z\"}");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --prot 1 | Unknown options: '--prot'
          --port many | 'many' is not an int
          --port 65536 | --port must be 0 to 65535
          --config missing.yaml | missing.yaml: no such file
          """)
  void badOptionIsOneLine(String options, String cause) {
    assertThat(failure(options.split(" ", -1))).contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          revison: 2026-11 | unknown key "revison"
          max_sandbox_age: 10 fortnights | max_sandbox_age must be a number of seconds, or a time
          accounts: [{key: 0123}] | accounts[0].key must be text in quotes
          clock: [ | not valid YAML at line 1
          """)
  void badConfigIsOneLine(String content, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("config.yaml"), content);

    assertThat(failure("--config", file.toString())).contains("config.yaml: " + cause);
  }

  @Test
  void portInUseIsOneLine() {
    try (Emulator other = Emulator.start()) {
      String port = Integer.toString(other.baseUri().getPort());

      assertThat(failure("--port", port))
          .contains("cannot listen on 127.0.0.1:" + port, "already in use");
    }
  }

  private static String failure(String... args) {
    var out = new StringWriter();
    var err = new StringWriter();

    int code = Main.run(args, new PrintWriter(out), new PrintWriter(err), new CountDownLatch(0));

    assertThat(code).isPositive();
    assertThat(out.toString()).isEmpty();
    assertThat(err.toString()).startsWith("createos-emulator: ").hasLineCount(1);
    return err.toString();
  }

  private static String clockOf(String... args) throws IOException {
    var printed = new PipedReader();
    var out = new PrintWriter(new PipedWriter(printed), true);
    var stop = new CountDownLatch(1);
    var exitCode = CompletableFuture.supplyAsync(() -> Main.run(args, out, out, stop));
    String line = new BufferedReader(printed).readLine();
    assertThat(line).matches("listening on http://127\\.0\\.0\\.1:\\d+");

    try (var wire = new Wire(URI.create(line.substring("listening on ".length())))) {
      return wire.send("GET /_emulator/clock", Map.of(), new byte[0]).reply().text();
    } finally {
      stop.countDown();
      assertThat(exitCode.join()).isZero();
    }
  }
}
