package dev.createosemu.internal.docker.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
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
    assertThatThrownBy(() -> EngineInfo.of(new Engine(folder.resolve("docker").toString())))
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
          printf "Cannot connect\\nat all" >&2; exit 1 | start one, or set DOCKER_HOST, or use the simulated runtime (Cannot connect)
          echo 0 false false false               | no Docker engine answers
          echo 4 true true true windows          | switch it to Linux
          """)
  void unfitEngineIsOneLineThatSaysWhatToDo(String script, String advice) throws IOException {
    Engine engine = engine(script);

    assertThatThrownBy(() -> EngineInfo.of(engine))
        .hasMessageContaining(advice)
        .hasMessageNotContaining("\n");
  }

  @Test
  void missingImageIsNotPulled() throws IOException {
    var images = new GuestImages(engine("exit 1"), line -> {});

    assertThatThrownBy(() -> images.named("python:3"))
        .hasMessage("the engine has no image python:3; fetch it with: docker pull python:3");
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
                  build) tar -xC "${0%/*}"; echo unpacked; echo "sha256:1 99" >"$0.built" ;;
                esac
                """),
            progress::add);

    assertThat(images.byDefault("PEM"))
        .isEqualTo(new GuestImages.Image("sha256:1", 99))
        .isEqualTo(images.byDefault("PEM"));
    assertThat(progress).hasSize(2).endsWith("unpacked");
    assertThat(folder.resolve("Dockerfile")).content().contains("debian:trixie-slim");
    assertThat(folder.resolve("guest-packages.txt")).content().contains("\ngit\n", "\npython3\n");
    assertThat(folder.resolve("authorities.pem")).hasContent("PEM");
  }

  @Test
  void failedBuildOfTheDefaultImageGivesItsLastWords() throws IOException {
    var images = new GuestImages(engine("echo no route >&2; exit 1"), line -> {});

    assertThatThrownBy(() -> images.byDefault(""))
        .hasMessageEndingWith("or name your own with guest_image (no route)");
  }

  private Engine engine(String script) throws IOException {
    Path file = Files.writeString(folder.resolve("docker"), "#!/bin/sh\n" + script);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
    return new Engine(file.toString());
  }
}
