package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.FileType;
import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.GeneratedFile;
import dev.createosemu.internal.simulated.fs.GeneratedFiles;
import dev.createosemu.internal.simulated.fs.Permission;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.fs.StubTrace;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shows each stubbed program as an executable file, and says which stubs a file stands for.
 *
 * @param workingDirectory what a stub with a relative path is relative to
 */
record StubFiles(Kernel kernel, String workingDirectory) implements GeneratedFiles {
  /** Where a stub with a bare name seems to be installed, unless the image has the program. */
  private static final String HOME = "/usr/local/bin";

  private static final List<String> IMAGE_DIRECTORIES =
      List.of("/usr/local/sbin", "/usr/sbin", "/usr/bin", "/sbin", "/bin");

  /** A relative stub is in every working directory, so it shows only to whoever asks for it. */
  @Override
  public @Nullable GeneratedFile find(String path, String goal) {
    for (String program : kernel.stubs().programs()) {
      boolean mayBeMeant =
          pathOf(program).contains(Paths.name(path))
              && (!isRelative(program) || Paths.name(program).equals(goal));
      if (mayBeMeant && needsFile(program) && Paths.isWithin(place(pathOf(program)), path)) {
        FileType type = place(pathOf(program)).equals(path) ? FileType.REGULAR : FileType.DIRECTORY;
        if (has(StubTrace.REMOVED, path)) {
          return null;
        }
        int mode = has(StubTrace.NOT_EXECUTABLE, path) ? 0644 : 0755;
        return new GeneratedFile(
            path, type, mode, Identity.ROOT, kernel.bootTime(), Executables.text(path), true);
      }
    }
    return null;
  }

  @Override
  public Stream<String> namesIn(String directory) {
    String prefix = Paths.join(directory, "");
    return kernel.stubs().programs().stream()
        .filter(program -> program.contains("/") ? !isRelative(program) : holdsHome(directory))
        .filter(this::needsFile)
        .map(program -> place(pathOf(program)))
        .filter(place -> place.startsWith(prefix) && !has(StubTrace.REMOVED, place))
        .flatMap(place -> Paths.split(place.substring(prefix.length())).stream().limit(1));
  }

  /**
   * Returns the stubbed programs that a command could mean.
   *
   * @param word the command's first word
   * @param file what that word was found to name, if anything
   */
  Set<String> programsMeantBy(String word, @Nullable String file) {
    Set<String> programs = kernel.stubs().programs();
    if (programs.isEmpty()) {
      return Set.of();
    }
    Set<String> places = file == null ? Set.of() : placesBehind(file);
    return programs.stream()
        .filter(
            program ->
                program.equals(word)
                    || program.equals(Paths.name(word))
                    || places.stream().anyMatch(place -> isAt(program, place)))
        .filter(program -> !isOutOfUse(program) || isStored(file))
        .collect(Collectors.toSet());
  }

  /** Whether a script has removed the stub's own file, or its right to be run. */
  private boolean isOutOfUse(String program) {
    String place = place(pathOf(program));
    return has(StubTrace.REMOVED, place) || has(StubTrace.NOT_EXECUTABLE, place);
  }

  private boolean isStored(@Nullable String file) {
    return file != null && stored().statOrNull(Paths.join(workingDirectory, file)) != null;
  }

  private boolean has(StubTrace trace, String place) {
    return trace.in(kernel.fileSystem()).contains(place);
  }

  private boolean isAt(String program, String place) {
    return Paths.name(program).equals(Paths.name(place))
        && (!program.contains("/") || place(pathOf(program)).equals(place));
  }

  /** Returns where a file is, each link's target from there on, and the binary that it copies. */
  private Set<String> placesBehind(String file) {
    Set<String> places = new HashSet<>();
    String place = place(Paths.join(workingDirectory, file));
    while (places.add(place)) {
      Stat stat = stored().lstatOrNull(place);
      if (stat != null && stat.isSymlink()) {
        place = place(Paths.join(Paths.parent(place), stored().readLink(place)));
      } else if (stat != null && stat.isRegular() && stat.node().specialName() == null) {
        Optional.ofNullable(Executables.programIn(Executables.head(stat))).ifPresent(places::add);
      }
    }
    return places;
  }

  private boolean needsFile(String program) {
    return program.contains("/")
        || IMAGE_DIRECTORIES.stream()
            .noneMatch(directory -> stored().may(Permission.EXECUTE, directory + "/" + program));
  }

  private boolean holdsHome(String directory) {
    return Paths.isWithin(real(HOME), directory);
  }

  private String pathOf(String program) {
    return Paths.join(program.contains("/") ? workingDirectory : HOME, program);
  }

  /** Follows the links among a path's directories, as far as those exist. */
  private String place(String path) {
    return Paths.normalize(Paths.join(real(Paths.parent(path)), Paths.name(path)));
  }

  private String real(String directory) {
    try {
      return stored().realPath(directory);
    } catch (OsException missing) {
      return place(directory);
    }
  }

  private FileAccess stored() {
    return kernel.fileSystem().asRoot();
  }

  private static boolean isRelative(String program) {
    return program.indexOf('/') > 0;
  }
}
