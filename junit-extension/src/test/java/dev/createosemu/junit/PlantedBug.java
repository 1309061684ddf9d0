package dev.createosemu.junit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;

/** One edit of the source of {@link CarefulJobRunner}, and what a point must then find. */
enum PlantedBug {
  DESTROYS_ONLY_ONE_SANDBOX(
      "POST /v1/sandboxes #1: reply lost",
      "leak: 1 sandbox",
      "valuesOf(\"id\", list))",
      "valuesOf(\"id\", list).stream().limit(1).toList())"),
  CLEANS_UP_ONLY_AFTER_SUCCESS(
      "PUT /v1/sandboxes/{id}/files #1: sandbox vanished",
      "leak: 1 network",
      "return work(\"/v1/sandboxes/\" + create());\n    } finally {\n      cleanUp();",
      "String result = work(\"/v1/sandboxes/\" + create()); cleanUp(); return result; } finally {"),
  TRIES_A_DELETE_ONCE(
      "DELETE /v1/sandboxes/{id} #1: refused with 503",
      "leak: 1 sandbox",
      "retrying(\"DELETE\", \"/v1/sandboxes/\"",
      "send(\"DELETE\", \"/v1/sandboxes/\""),
  GIVES_UP_ON_A_LOST_LIST(
      "GET /v1/sandboxes #1: 502 after the work",
      "leak: 1 sandbox",
      "list = retrying(",
      "list = once("),
  MAKES_THE_NETWORK_BEFORE_THE_TRY(
      "POST /v1/networks #1: reply lost",
      "leak: 1 network",
      "try {\n      once(\"POST\", \"/v1/networks\", \"{\\\"name\\\":\\\"\" + job + \"\\\"}\");",
      "once(\"POST\", \"/v1/networks\", \"{\\\"name\\\":\\\"\" + job + \"\\\"}\");\n try {"),
  RETRIES_A_RECHARGE(
      "POST /v1/sandboxes/{id}/bandwidth/recharge #1: reply lost",
      "duplicate:",
      "once(\"POST\", sandbox + \"/bandwidth",
      "retrying(\"POST\", sandbox + \"/bandwidth"),
  RETRIES_THE_COMMAND(
      "POST /v1/sandboxes/{id}/exec #1: 502 after the work",
      "duplicate:",
      "frames = once(",
      "frames = retrying("),
  TAKES_A_CUT_STREAM_FOR_WHOLE(
      "POST /v1/sandboxes/{id}/exec #1: stream cut midway",
      "wrong_result:",
      "!frames.contains(\"\\\"exit_code\\\":0\")",
      "frames.contains(\"\\\"error\\\"\")"),
  TAKES_AN_ERROR_FOR_THE_RESULT(
      "GET /v1/sandboxes/{id}/files #1: refused with 503",
      "wrong_result:",
      "retrying(\"GET\", sandbox + \"/files?path=/result\", \"\")",
      "send(\"GET\", sandbox + \"/files?path=/result\", \"\").text()"),
  POLLS_FOR_EVER(
      "GET /v1/sandboxes/{id} #1: sandbox vanished", "hang:", "poll < MOST_POLLS", "poll >= 0"),
  RETRIES_ONLY_ONCE(
      "DELETE /v1/sandboxes/{id} #1: refused with 503, then DELETE /v1/sandboxes/{id} #2: refused"
          + " with 503",
      "leak: 1 sandbox",
      "TRIES = 3",
      "TRIES = 2");

  private static final Path SOURCE =
      Path.of("src/test/java/dev/createosemu/junit/CarefulJobRunner.java");

  final String point;
  final String finding;
  private final String careful;
  private final String careless;

  PlantedBug(String point, String finding, String careful, String careless) {
    this.point = point;
    this.finding = finding;
    this.careful = careful;
    this.careless = careless;
  }

  /** Compiles a copy of the runner with this bug, and returns a loader that has only that. */
  URLClassLoader compileInto(Path folder) throws IOException {
    String source = Files.readString(SOURCE).replace("\r\n", "\n");
    assertThat(source).containsOnlyOnce(careful);
    Path copy =
        Files.writeString(folder.resolve(SOURCE.getFileName()), source.replace(careful, careless));
    String out = folder.toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", out, "-d", out, copy.toString()))
        .isZero();
    return new URLClassLoader(
        new URL[] {folder.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
  }
}
