package dev.createosemu.testcontainers;

import com.github.dockerjava.api.exception.NotFoundException;
import dev.createosemu.Emulator;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.images.RemoteDockerImage;
import org.testcontainers.images.builder.ImageFromDockerfile;
import org.testcontainers.images.builder.Transferable;
import org.testcontainers.utility.DockerImageName;
import org.testcontainers.utility.ImageNameSubstitutor;
import org.testcontainers.utility.LazyFuture;

/** An image that is built on first use. Its tag is a digest of all that goes into it. */
final class LocalImage extends LazyFuture<String> {
  /** With a registry in its name, an image is not taken for one of Docker Hub's. */
  private static final String REPOSITORY = "localhost/createos-emulator";

  private final Supplier<String> maker;

  private LocalImage(Supplier<String> maker) {
    this.maker = maker;
  }

  static RemoteDockerImage ofTheJar() {
    return lazily(
        () -> {
          byte[] jar = read(emulatorJar());
          return findOrBuild(
              "Dockerfile",
              "BASE_IMAGE",
              jar,
              build ->
                  build.withFileFromTransferable(
                      "emulator/target/createos-emulator.jar", Transferable.of(jar)));
        });
  }

  static RemoteDockerImage withDockerCommand(RemoteDockerImage emulator) {
    return lazily(
        () -> {
          String name = emulator.get();
          String id =
              Objects.requireNonNull(
                  DockerClientFactory.lazyClient().inspectImageCmd(name).exec().getId());
          return findOrBuild(
              "docker-runtime.Dockerfile",
              "DOCKER_CLI_IMAGE",
              id.getBytes(StandardCharsets.UTF_8),
              build -> build.withBuildArg("EMULATOR_IMAGE", id));
        });
  }

  @Override
  protected String resolve() {
    return maker.get();
  }

  /** No registry has such an image, so Testcontainers must neither rename it nor pull it. */
  private static RemoteDockerImage lazily(Supplier<String> maker) {
    return new RemoteDockerImage(new LocalImage(maker))
        .withImageNameSubstitutor(ImageNameSubstitutor.noop())
        .withImagePullPolicy(name -> false);
  }

  /**
   * The argument names the image that the recipe takes from a registry, and a variable may replace.
   */
  private static synchronized String findOrBuild(
      String recipe,
      String argument,
      byte[] content,
      UnaryOperator<ImageFromDockerfile> addContent) {
    String base = System.getenv().getOrDefault("CREATEOS_EMULATOR_" + argument, "");
    byte[] dockerfile = resource(recipe);
    String name =
        REPOSITORY + ":" + Digest.of(dockerfile, content, base.getBytes(StandardCharsets.UTF_8));
    try {
      DockerClientFactory.lazyClient().inspectImageCmd(name).exec();
      return name;
    } catch (NotFoundException notYetBuilt) {
      return addContent
          .apply(new ImageFromDockerfile(name, /* deleteOnExit= */ false))
          .withFileFromTransferable("Dockerfile", Transferable.of(dockerfile))
          .withBuildArg(argument, base.isEmpty() ? pullDefault(dockerfile, argument) : base)
          .get();
    }
  }

  /** Left to the engine, the pull would miss the user's mirror and credentials. */
  private static String pullDefault(byte[] dockerfile, String argument) {
    String text = new String(dockerfile, StandardCharsets.UTF_8);
    String name =
        Pattern.compile("ARG " + argument + "=(\\S+)")
            .matcher(text)
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    return new RemoteDockerImage(DockerImageName.parse(name)).get();
  }

  private static byte[] resource(String name) {
    try (InputStream in = Objects.requireNonNull(LocalImage.class.getResourceAsStream(name))) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] read(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path emulatorJar() {
    try {
      Path source =
          Path.of(Emulator.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      if (!Files.isRegularFile(source)) {
        throw new IllegalStateException(
            "the emulator is not on the class path as its jar, but at "
                + source
                + "; package it, or name an image");
      }
      return source;
    } catch (URISyntaxException e) {
      throw new IllegalStateException("cannot find the emulator's jar; name an image", e);
    }
  }
}
