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
import java.util.regex.Pattern;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.images.RemoteDockerImage;
import org.testcontainers.images.builder.ImageFromDockerfile;
import org.testcontainers.images.builder.Transferable;
import org.testcontainers.utility.DockerImageName;
import org.testcontainers.utility.ImageNameSubstitutor;
import org.testcontainers.utility.LazyFuture;

/** The name of an image of the emulator's jar. Its tag is a digest of all that goes into it. */
final class LocalImage extends LazyFuture<String> {
  /** With a registry in its name, an image is not taken for one of Docker Hub's. */
  private static final String REPOSITORY = "localhost/createos-emulator";

  private static final Pattern DEFAULT_BASE = Pattern.compile("ARG BASE_IMAGE=(\\S+)");

  private LocalImage() {}

  /** No registry has this image, so Testcontainers must neither rename it nor pull it. */
  static RemoteDockerImage builtOnFirstUse() {
    return new RemoteDockerImage(new LocalImage())
        .withImageNameSubstitutor(ImageNameSubstitutor.noop())
        .withImagePullPolicy(name -> false);
  }

  @Override
  protected String resolve() {
    String base = System.getenv().getOrDefault("CREATEOS_EMULATOR_BASE_IMAGE", "");
    try (InputStream in =
        Objects.requireNonNull(LocalImage.class.getResourceAsStream("Dockerfile"))) {
      return findOrBuild(in.readAllBytes(), Files.readAllBytes(emulatorJar()), base);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static synchronized String findOrBuild(byte[] dockerfile, byte[] jar, String base) {
    String name =
        REPOSITORY + ":" + Digest.of(dockerfile, jar, base.getBytes(StandardCharsets.UTF_8));
    try {
      DockerClientFactory.lazyClient().inspectImageCmd(name).exec();
      return name;
    } catch (NotFoundException notYetBuilt) {
      return new ImageFromDockerfile(name, /* deleteOnExit= */ false)
          .withFileFromTransferable("Dockerfile", Transferable.of(dockerfile))
          .withFileFromTransferable("emulator/target/createos-emulator.jar", Transferable.of(jar))
          .withBuildArg("BASE_IMAGE", base.isEmpty() ? pullDefaultBase(dockerfile) : base)
          .get();
    }
  }

  /** Left to the engine, the pull would miss the user's mirror and credentials. */
  private static String pullDefaultBase(byte[] dockerfile) {
    String text = new String(dockerfile, StandardCharsets.UTF_8);
    String name = DEFAULT_BASE.matcher(text).results().findFirst().orElseThrow().group(1);
    return new RemoteDockerImage(DockerImageName.parse(name)).get();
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
