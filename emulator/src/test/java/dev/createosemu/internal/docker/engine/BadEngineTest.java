package dev.createosemu.internal.docker.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Its {@code docker} is a script that says what a real one would. */
@DisabledOnOs(OS.WINDOWS)
class BadEngineTest {
  @TempDir private Path folder;

  @Test
  void missingCommandSaysWhatToInstall() {
    assertThatThrownBy(() -> new Engine(folder.resolve("docker").toString()).requireAnswer())
        .hasMessage(
            "the docker runtime needs the docker command on PATH; install Docker, or use the"
                + " simulated runtime");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          echo Got permission denied >&2; exit 1 | add it to the group docker
          printf "WARNING: permission denied\\nCannot connect" >&2; exit 1 | start one, or set DOCKER_HOST, or use the simulated runtime (Cannot connect)
          echo '{"ServerErrors":["Cannot connect"]}' | no Docker engine answers
          echo '{"OSType":"windows"}' | switch it to Linux
          """)
  void unfitEngineIsOneLineThatSaysWhatToDo(String script, String advice) throws IOException {
    Engine engine = engine(script);

    assertThatThrownBy(engine::requireAnswer)
        .hasMessageContaining(advice)
        .hasMessageNotContaining("\n");
  }

  @Test
  void missingImageIsNotPulled() throws IOException {
    var images = new GuestImages(engine("[ $1 = info ] && echo {}"), line -> {});

    assertThatThrownBy(() -> images.named("python:3"))
        .hasMessage("the engine has no image python:3; fetch it with: docker pull python:3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          125 | no space left on device | the engine cannot run the image mine: no space left on device
          127 | exec: python3: not found | the image mine needs python3
          """)
  void failedTrialGivesTheEnginesReasonAndNotItsAdvice(int code, String reason, String message)
      throws IOException {
    String script =
        """
        [ $1 = image ] && exec echo '[{"Id":"unfit"}]'
        printf "WARNING: old\\n%s\\n\\nRun 'docker run --help' for more information" >&2; exit %d
        """;
    var images = new GuestImages(engine(script.formatted(reason, code)), line -> {});

    assertThatThrownBy(() -> images.named("mine"))
        .hasMessageStartingWith(message)
        .hasMessageContaining(reason)
        .hasMessageNotContainingAny("--help", "WARNING");
  }

  @Test
  void defaultImageIsBuiltOnceWithItsProgressShown() throws IOException {
    List<String> progress = new ArrayList<>();
    var images =
        new GuestImages(
            engine(
                """
                case $1 in
                  image) cat "$0.built" ;;
                  build) tar -xC "${0%/*}"; echo unpacked; echo '[{"Id":"sha256:1","Size":99,"Config":{"Env":["A=b=c"]}}]' >"$0.built" ;;
                esac
                """),
            progress::add);

    assertThat(images.byDefault("PEM"))
        .isEqualTo(new GuestImages.Image("sha256:1", 99, Map.of("A", "b=c")))
        .isEqualTo(images.byDefault("PEM"));
    assertThat(progress).hasSize(2).endsWith("unpacked");
    assertThat(folder.resolve("Dockerfile")).content().contains("debian:trixie-slim");
    assertThat(folder.resolve("guest-packages.txt")).content().contains("\ngit\n", "\npython3\n");
    assertThat(folder.resolve("authorities.pem")).hasContent("PEM");
  }

  @Test
  void failedBuildOfTheDefaultImageGivesItsLastWords() throws IOException {
    var images = new GuestImages(engine("echo no route >&2; [ $1 = info ]"), line -> {});

    assertThatThrownBy(() -> images.byDefault(""))
        .hasMessageEndingWith("or name your own with guest_image (no route)");
  }

  private Engine engine(String script) throws IOException {
    Path file = Files.writeString(folder.resolve("docker"), "#!/bin/sh\n" + script);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    return new Engine(file.toString());
  }
}
