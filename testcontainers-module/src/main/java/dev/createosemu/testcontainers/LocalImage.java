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
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Objects;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.images.builder.ImageFromDockerfile;
import org.testcontainers.images.builder.Transferable;
import org.testcontainers.utility.LazyFuture;

/** The name of an image of the emulator's jar. Its tag is a digest of all that goes into it. */
final class LocalImage extends LazyFuture<String> {
  private static final int TAG_BYTES = 8;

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
        "createos-emulator:" + digest(dockerfile, jar, base.getBytes(StandardCharsets.UTF_8));
    try {
      DockerClientFactory.lazyClient().inspectImageCmd(name).exec();
      return name;
    } catch (NotFoundException notYetBuilt) {
      var image =
          new ImageFromDockerfile(name, /* deleteOnExit= */ false)
              .withFileFromTransferable("Dockerfile", Transferable.of(dockerfile))
              .withFileFromTransferable(
                  "emulator/target/createos-emulator.jar", Transferable.of(jar));
      return (base.isEmpty() ? image : image.withBuildArg("BASE_IMAGE", base)).get();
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

  private static String digest(byte[]... parts) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      for (byte[] part : parts) {
        digest.update(part);
      }
      return HexFormat.of().formatHex(digest.digest(), 0, TAG_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
