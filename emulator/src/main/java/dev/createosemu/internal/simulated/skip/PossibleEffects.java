package dev.createosemu.internal.simulated.skip;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.shell.builtins.Builtins;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the commands that a build skipped or stubbed could have left, had they really run. */
final class PossibleEffects {
  private static final Set<String> PACKAGE_MANAGERS = Set.of("apk", "apt", "apt-get", "dpkg");
  private static final Pattern INSTALLING =
      Pattern.compile("add|build-dep|-i|(--|re)?install|(\\w+-)?upgrade");

  /** What these do depends on a script or an archive. */
  private static final Set<String> CARRIERS =
      Set.of(".", "ash", "bash", "busybox", "dash", "perl", "sh", "source", "tar", "unzip");

  private static final List<String> PACKAGE_DIRECTORIES =
      List.of("/bin", "/etc", "/lib", "/lib64", "/opt", "/sbin", "/usr", "/var");

  /** No package brings another system's installer, or bash's syntax to dash. */
  private static final Set<String> NEVER_INSTALLED =
      Set.of("apk", "apt", "apt-get", "dnf", "function", "yum");

  private static final int MOST_REMEMBERED = 10_000;
  private static final int LONGEST_REMEMBERED = 1024;

  private final Set<String> basePrograms;
  private final Set<String> mentioned = new HashSet<>();

  /** Each of these could be there, with anything under it. */
  private final Set<String> paths = new HashSet<>();

  private boolean installed;

  PossibleEffects(Set<String> basePrograms) {
    this.basePrograms = basePrograms;
  }

  /** A package manager may install; the base's other tools touch only what they name. */
  void add(CommandLine command) {
    String program = command.program();
    boolean known = basePrograms.contains(program) || Builtins.find(program) != null;
    if (PACKAGE_MANAGERS.contains(program)) {
      installed |= command.words().stream().anyMatch(INSTALLING.asMatchPredicate());
      command.operands().forEach(word -> remember(mentioned, word));
    } else if (known && !CARRIERS.contains(program) && !command.words().get(0).startsWith("./")) {
      addOperands(command);
    } else {
      addUnknownProgram(command);
    }
  }

  /** It may install, and write where it runs and where its variables point, the root excepted. */
  void addUnknownProgram(CommandLine command) {
    installed = true;
    addOperands(command);
    addDirectory(command.directory());
    command.environment().values().forEach(this::addDirectory);
    command.fileOperands().forEach(word -> addStems(command, Paths.name(word)));
  }

  void addFile(String path) {
    remember(paths, path);
  }

  boolean couldIncludeFile(String path) {
    return paths.stream().anyMatch(each -> Paths.isWithin(path, each))
        || (installed && PACKAGE_DIRECTORIES.stream().anyMatch(each -> Paths.isWithin(path, each)));
  }

  /** Whether a command named this very file. */
  boolean names(String path) {
    return paths.contains(path);
  }

  boolean couldIncludeProgram(String name) {
    return isInstallable(name)
        && (mentioned.stream().anyMatch(word -> Paths.name(word).equals(name))
            || (installed && !isMisspelt(name)));
  }

  static boolean isInstallable(String name) {
    return name.matches("\\w[\\w.+-]{0,254}")
        && !NEVER_INSTALLED.contains(name)
        && Builtins.find(name) == null;
  }

  /** A package's account has a part of its name, as with {@code postgres} and {@code docker}. */
  boolean couldIncludeAccount(String name) {
    return name.matches("[a-z_][\\w-]{2,}")
        && mentioned.stream().anyMatch(word -> word.contains(name));
  }

  private void addOperands(CommandLine command) {
    for (String word : command.operands().toList()) {
      remember(mentioned, word);
      addFile(command.resolve(word.contains("://") ? Paths.name(word) : word));
    }
  }

  private void addDirectory(String path) {
    if (path.startsWith("/") && !Paths.normalize(path).equals("/")) {
      addFile(Paths.normalize(path));
    }
  }

  /**
   * Cloning {@code app.git} makes {@code app}, and unpacking {@code go1.26.tgz} makes {@code go}.
   */
  private void addStems(CommandLine command, String name) {
    for (int end = 1; end < Math.min(name.length(), LONGEST_REMEMBERED); end++) {
      if (Character.isLetterOrDigit(name.charAt(end - 1))
          && !Character.isLetter(name.charAt(end))) {
        addFile(command.resolve(name.substring(0, end)));
      }
    }
  }

  /** Only swapped letters tell a slip from a new program: npx is one letter away from npm. */
  private boolean isMisspelt(String name) {
    return name.length() > 2
        && IntStream.range(1, name.length())
            .mapToObj(
                i ->
                    name.substring(0, i - 1)
                        + name.charAt(i)
                        + name.charAt(i - 1)
                        + name.substring(i + 1))
            .filter(other -> !other.equals(name))
            .anyMatch(other -> basePrograms.contains(other) || mentioned.contains(other));
  }

  private static void remember(Set<String> set, String text) {
    if (set.size() < MOST_REMEMBERED && text.length() <= LONGEST_REMEMBERED) {
      set.add(text);
    }
  }
}
