package dev.createosemu.testcontainers;

import com.github.dockerjava.api.command.CreateContainerCmd;
import com.github.dockerjava.api.model.Volume;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.testcontainers.containers.GenericContainer;
import org.testcontainers.images.builder.Transferable;

/**
 * Holds the files that the emulator starts with. A volume can be written to when the root is
 * read-only, and has no limit on size as a variable has. It is removed with its container.
 */
final class FileVolume {
  private static final String FOLDER = "/opt/createos/files";

  private FileVolume() {}

  /** Has a file put there before the container starts, and returns its path. */
  static String add(GenericContainer<?> container, String name, byte[] content) {
    String path = FOLDER + "/" + name;
    container.withCreateContainerCmdModifier(FileVolume::mount);
    container.withCopyToContainer(Transferable.of(content, 0444), path);
    // For reuse, Testcontainers compares files by Adler-32, which takes seed 121 for seed 202.
    container.withLabel("dev.createosemu." + name, Digest.of(content));
    return path;
  }

  static boolean holds(String path) {
    return path.startsWith(FOLDER + "/");
  }

  /** Testcontainers unpacks every file at the root, which Docker refuses if that is read-only. */
  static void copy(GenericContainer<?> container, Transferable file, String path) {
    var bytes = new ByteArrayOutputStream();
    try (var tar = new TarArchiveOutputStream(bytes)) {
      file.transferTo(tar, path.substring(FOLDER.length() + 1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    container
        .getDockerClient()
        .copyArchiveToContainerCmd(container.getContainerId())
        .withTarInputStream(new ByteArrayInputStream(bytes.toByteArray()))
        .withRemotePath(FOLDER)
        .exec();
  }

  private static void mount(CreateContainerCmd command) {
    Volume[] others = Objects.requireNonNullElse(command.getVolumes(), new Volume[0]);
    command.withVolumes(
        Stream.concat(Stream.of(others), Stream.of(new Volume(FOLDER))).distinct().toList());
  }
}
