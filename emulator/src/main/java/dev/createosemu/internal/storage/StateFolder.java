package dev.createosemu.internal.storage;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files of one stored state, which one process has at a time. */
public final class StateFolder implements AutoCloseable {
  private static final String MANIFEST = "state.json";
  private static final String NEXT_MANIFEST = MANIFEST + ".new";
  private static final String LOCK = "lock";
  private static final Pattern ID = Pattern.compile("[0-9a-f-]{36}");
  private static final Pattern PACK = Pattern.compile("\\d+\\.pack");

  /** A volume's own filesystem has it. */
  private static final String LOST_AND_FOUND = "lost+found";

  private static final ObjectMapper JSON =
      new ObjectMapper()
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private final Path path;
  private final boolean hasModes;
  private final FileChannel lock;

  private StateFolder(Path path) throws IOException {
    this.path = path;
    this.hasModes = path.getFileSystem().supportedFileAttributeViews().contains("posix");
    if (Files.isRegularFile(path)) {
      throw refusal("is a file; name an empty or a new folder");
    }
    Files.createDirectories(path);
    if (belongsToAnother()) {
      throw refusal("holds other files; name an empty or a new folder");
    }
    this.lock = create(LOCK);
    if (!tryLock()) {
      lock.close();
      throw refusal("is in use by another emulator; stop that one, or name another folder");
    }
    keepOthersOut();
  }

  /** Makes it if need be. Like all refusals here, a failure is one line that says what to do. */
  public static StateFolder lock(Path path) {
    try {
      return new StateFolder(path);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "the state in "
              + path
              + " cannot be opened ("
              + e
              + "); name a folder that this user can write",
          e);
    }
  }

  /** Returns the state's id, if it has a manifest of this runtime that can be read. */
  public Optional<String> idIfOf(String runtime) {
    return recognizedManifest()
        .filter(manifest -> manifest.path("runtime").asText().equals(runtime))
        .map(manifest -> manifest.path("id").asText());
  }

  /** Removes its files, and the folder too if that leaves it empty and it is no mount point. */
  public void remove() {
    try {
      for (String name : names()) {
        if (isOwn(name) && !name.equals(MANIFEST)) {
          Files.delete(path.resolve(name));
        }
      }
      Files.deleteIfExists(path.resolve(MANIFEST));
    } catch (IOException e) {
      throw new UncheckedIOException("the state in " + path + " cannot be removed (" + e + ")", e);
    }
    try {
      Files.delete(path);
    } catch (IOException stays) { // It no longer holds a state.
    }
  }

  public IllegalStateException refusal(String problem) {
    return new IllegalStateException("the state in " + path + " " + problem);
  }

  public IllegalStateException damage(String what) {
    return refusal(
        "is damaged ("
            + what
            + "); put a backup in its place, or remove it with --remove-state "
            + path);
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public String toString() {
    return path.toString();
  }

  /** Starts a state if there is none, so that packs without a manifest are always damage. */
  Manifest open(String runtime) throws IOException {
    if (Files.notExists(path.resolve(MANIFEST))) {
      if (names().stream().anyMatch(PACK.asMatchPredicate())) {
        throw damage(MANIFEST + " is missing");
      }
      replace(
          new Manifest(Manifest.VERSION, runtime, UUID.randomUUID().toString(), null, List.of()));
    }
    Manifest manifest = readManifest();
    if (!runtime.equals(manifest.runtime())) {
      throw refusal(
          "is of the runtime "
              + manifest.runtime()
              + "; start with --runtime "
              + manifest.runtime()
              + ", or name another folder");
    }
    return manifest;
  }

  /** The state changes at the rename, and not before its packs are on the disk. */
  void replace(Manifest manifest) throws IOException {
    try (FileChannel file = create(NEXT_MANIFEST)) {
      var bytes =
          ByteBuffer.wrap(JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(manifest));
      while (bytes.hasRemaining()) {
        file.write(bytes);
      }
      file.force(true);
    }
    Files.move(path.resolve(NEXT_MANIFEST), path.resolve(MANIFEST), StandardCopyOption.ATOMIC_MOVE);
  }

  /** Removes the packs that the present manifest does not name. */
  void removePacksOtherThan(List<Manifest.Pack> kept) throws IOException {
    if (hasModes) { // The rename must reach the disk first. Windows cannot open a folder.
      try (FileChannel folder = FileChannel.open(path)) {
        folder.force(true);
      }
    }
    Set<String> names =
        kept.stream().map(pack -> nameOfPack(pack.number())).collect(Collectors.toSet());
    for (String name : names()) {
      if (PACK.matcher(name).matches() && !names.contains(name)) {
        Files.delete(path.resolve(name));
      }
    }
  }

  Path pack(long number) {
    return path.resolve(nameOfPack(number));
  }

  FileChannel createPack(long number) throws IOException {
    return create(nameOfPack(number));
  }

  /** Many programs have a {@code state.json}, so that name alone does not make a state. */
  private boolean belongsToAnother() throws IOException {
    List<String> names = names();
    if (names.contains(MANIFEST)) {
      return names.stream().noneMatch(PACK.asMatchPredicate()) && recognizedManifest().isEmpty();
    }
    return !names.stream().allMatch(name -> isOwn(name) || name.equals(LOST_AND_FOUND));
  }

  private Optional<JsonNode> recognizedManifest() {
    try {
      return Optional.of(JSON.readTree(path.resolve(MANIFEST).toFile()))
          .filter(tree -> tree.has("runtime") && ID.matcher(tree.path("id").asText()).matches());
    } catch (IOException missingOrDamaged) {
      return Optional.empty();
    }
  }

  private Manifest readManifest() throws IOException {
    try {
      JsonNode tree = JSON.readTree(Files.readAllBytes(path.resolve(MANIFEST)));
      long version = tree.path("version").longValue();
      if (version > Manifest.VERSION) {
        throw refusal(
            "is of version "
                + version
                + ", and this release reads up to version "
                + Manifest.VERSION
                + "; upgrade the emulator, or name another folder");
      }
      if (version < 1 || !ID.matcher(tree.path("id").asText()).matches()) {
        throw damage(MANIFEST + " lacks its version or its id");
      }
      return JSON.treeToValue(tree, Manifest.class);
    } catch (JacksonException e) {
      throw damage(MANIFEST + " is not as it was written");
    }
  }

  private FileChannel create(String name) throws IOException {
    FileAttribute<?>[] mode =
        hasModes
            ? new FileAttribute<?>[] {
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
            }
            : new FileAttribute<?>[0];
    return FileChannel.open(
        path.resolve(name),
        Set.of(
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE,
            StandardOpenOption.TRUNCATE_EXISTING),
        mode);
  }

  private boolean tryLock() throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException heldInThisJvm) {
      return false;
    }
  }

  private void keepOthersOut() throws IOException {
    try {
      if (hasModes) {
        Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rwx------"));
      }
    } catch (
        FileSystemException anothersMountPoint) { // Each file is its owner's alone all the same.
    }
  }

  private List<String> names() throws IOException {
    try (Stream<Path> files = Files.list(path)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  private static boolean isOwn(String name) {
    return List.of(MANIFEST, NEXT_MANIFEST, LOCK).contains(name) || PACK.matcher(name).matches();
  }

  private static String nameOfPack(long number) {
    return number + ".pack";
  }
}
