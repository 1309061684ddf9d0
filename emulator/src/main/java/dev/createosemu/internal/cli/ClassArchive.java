package dev.createosemu.internal.cli;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Keeps the class-data archive that halves the time of a start. A launcher names one file in both
 * {@code -XX:SharedArchiveFile} and {@link #PROPERTY}. A JVM that could not start from it has it
 * made for the next, by a process that may outlive it.
 */
public final class ClassArchive {
  private static final String PROPERTY = "createos.classArchive";

  /** A folder may serve several installations, and nothing tells when one is removed. */
  private static final int MOST_KEPT = 6;

  private ClassArchive() {}

  static void renewIfRefused() {
    String name = System.getProperty(PROPERTY);
    if (name == null || System.getProperty("java.vm.info", "").contains("sharing")) {
      return;
    }
    try {
      Path folder = Files.createDirectories(Path.of(name).resolveSibling(""));
      if (Files.isWritable(folder)) {
        idleJava(ClassArchive.class.getName(), name).start();
      }
    } catch (IOException ignored) {
      // As in a read-only home. Starts are only slower.
    }
  }

  /** Makes the archive, unless a JVM with no other options accepts it. */
  public static void main(String[] args) throws IOException, InterruptedException {
    Path archive = Path.of(args[0]);
    Path list = archive.resolveSibling("draft.list");
    Path draft = archive.resolveSibling("draft");
    try (var turn = FileChannel.open(archive.resolveSibling("lock"), CREATE, WRITE)) {
      turn.lock();
      if (succeeds("-Xshare:on", "-XX:SharedArchiveFile=" + archive, "-version")) {
        return;
      }
      if (succeeds("-XX:DumpLoadedClassList=" + list, WarmUp.class.getName())
          && succeeds(
              "-Xshare:dump",
              // From JDK 24 on, this saves a further fifth.
              "-XX:+IgnoreUnrecognizedVMOptions",
              "-XX:+AOTClassLinking",
              "-XX:SharedClassListFile=" + list,
              "-XX:SharedArchiveFile=" + draft)) {
        Files.move(draft, archive, ATOMIC_MOVE);
      }
      Files.deleteIfExists(list);
      Files.deleteIfExists(draft);
      removeOldest(archive.resolveSibling(""));
    }
  }

  private static void removeOldest(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      files
          .map(Path::toFile)
          .filter(file -> file.getName().endsWith(".jsa"))
          .sorted(Comparator.comparingLong(File::lastModified).reversed())
          .skip(MOST_KEPT)
          .forEach(File::delete);
    }
  }

  private static boolean succeeds(String... arguments) throws IOException, InterruptedException {
    return idleJava(arguments).start().waitFor() == 0;
  }

  private static ProcessBuilder idleJava(String... arguments) {
    List<String> command = new ArrayList<>();
    if (File.separatorChar == '/') {
      command.addAll(List.of("nice", "-n", "19"));
    }
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx256m", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(arguments));
    var java =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(Redirect.DISCARD);
    // They are meant for the server. A debugger here would take its port.
    List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
        .forEach(java.environment()::remove);
    return java;
  }
}
