package dev.createosemu.internal.docker.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.createosemu.internal.text.JarFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.UUID;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** The files that the default guest image is built from. */
final class GuestRecipe {
  private static final String DOCKERFILE = "guest.Dockerfile";
  private static final List<String> OTHER_FILES = List.of("guest-setup.sh", "guest-packages.txt");

  private GuestRecipe() {}

  /** Its tag is a digest of the files, so later starts reuse the image, offline. */
  static String imageName() {
    String all = text(DOCKERFILE) + OTHER_FILES.stream().map(GuestRecipe::text).collect(joining());
    return "createos-guest:"
        + UUID.nameUUIDFromBytes(all.getBytes(UTF_8)).toString().substring(0, 8);
  }

  /** Writes a build's context. Its downloads trust the authorities, which stay out of the image. */
  static void write(String authoritiesPem, OutputStream out) throws IOException {
    try (var tar = new TarArchiveOutputStream(out)) {
      add(tar, "Dockerfile", text(DOCKERFILE));
      for (String name : OTHER_FILES) {
        add(tar, name, text(name));
      }
      add(tar, "authorities.pem", authoritiesPem);
    }
  }

  private static void add(TarArchiveOutputStream tar, String name, String text) throws IOException {
    byte[] content = text.getBytes(UTF_8);
    var entry = new TarArchiveEntry(name);
    entry.setSize(content.length);
    tar.putArchiveEntry(entry);
    tar.write(content);
    tar.closeArchiveEntry();
  }

  private static String text(String name) {
    return JarFiles.text(GuestRecipe.class, name);
  }
}
