package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.fs.StubTrace;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A stubbed installer installs nothing, so after one a missing program may be the emulator's doing.
 * This reports those, lest a script hide that they never ran.
 */
public final class StubbedInstalls {
  private static final Pattern INSTALLER =
      Pattern.compile(
          "apk|apt|apt-get|bun|cargo|conda|dpkg|gem|go|make|npm|pip[\\d.]*|pipx|pnpm|poetry|uv|yarn");
  private static final Set<String> VERBS = Set.of("-i", "add", "ci", "i", "install", "sync");
  private static final Set<String> PROBES =
      Set.of("--help", "--version", "-V", "-v", "-version", "version");

  /** Scripts try these to learn where they run, and no ordinary package brings them along. */
  private static final Set<String> SYSTEM_TOOLS =
      Set.of(
          "apk",
          "apt",
          "apt-get",
          "brew",
          "dnf",
          "docker",
          "lsb_release",
          "nvidia-smi",
          "pacman",
          "podman",
          "sudo",
          "sw_vers",
          "systemctl",
          "yum");

  /** Common programs whose packages are not named after them. */
  private static final Map<String, List<String>> PROGRAMS_BY_PACKAGE =
      Map.of(
          "build-base", List.of("cc", "g++", "gcc", "make"),
          "build-essential", List.of("cc", "g++", "gcc", "make"),
          "golang", List.of("go"),
          "iproute2", List.of("ip", "ss"),
          "lsb-release", List.of("lsb_release"),
          "nodejs", List.of("node"),
          "python3-pip", List.of("pip3"),
          "ripgrep", List.of("rg"),
          "typescript", List.of("tsc"));

  private StubbedInstalls() {}

  /** Reports a program that was looked for in vain, if an install named it. */
  public static void noteFailedSearch(GuestProcess process, String program) {
    if (wasNamed(process.kernel(), program) && mayExplain(process.kernel(), List.of(program))) {
      process.tree().noteGap(program + ", which a stubbed installer may have installed");
    }
  }

  /** Takes note of a stub that has succeeded, if it stood in for an install. */
  static void noteSuccess(Kernel kernel, List<String> command) {
    // As in "python3 -m pip install" and "sudo apt-get install", it need not be the first word.
    StubTrace.INSTALLS.add(
        kernel.fileSystem(),
        command.stream()
            .dropWhile(word -> !INSTALLER.matcher(Paths.name(word)).matches())
            .dropWhile(word -> !VERBS.contains(word))
            .toList());
  }

  /**
   * Whether a command's program may be missing only because an installer was stubbed. A build is
   * left to its supervisor, which knows more.
   */
  public static boolean mayExplain(Kernel kernel, List<String> command) {
    return kernel.supervisor() == null
        && command.get(0).matches("[^/]+|(.*/)?[.s]?bin/[^/]+")
        && !StubTrace.INSTALLS.in(kernel.fileSystem()).isEmpty()
        && !probesUnnamedProgram(kernel, command);
  }

  /** Whether a command only asks, as {@code docker --version}, after what no install named. */
  public static boolean probesUnnamedProgram(Kernel kernel, List<String> command) {
    boolean isProbe =
        SYSTEM_TOOLS.contains(command.get(0))
            || (command.size() == 2 && PROBES.contains(command.get(1)));
    return isProbe && !wasNamed(kernel, command.get(0));
  }

  private static boolean wasNamed(Kernel kernel, String program) {
    return StubTrace.INSTALLS.in(kernel.fileSystem()).stream()
        .filter(word -> !word.startsWith("-") && !VERBS.contains(word))
        .flatMap(StubbedInstalls::likelyPrograms)
        .anyMatch(Paths.name(program)::equals);
  }

  private static Stream<String> likelyPrograms(String operand) {
    String name = Paths.name(operand).split("[=~<>@\\[]", 2)[0];
    return Stream.of(
            List.of(name),
            List.of(name.split("[-.]", -1)),
            PROGRAMS_BY_PACKAGE.getOrDefault(name, List.of()))
        .flatMap(List::stream);
  }
}
