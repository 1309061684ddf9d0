package dev.createosemu.internal.platform.template;

import dev.createosemu.CommandRun;
import dev.createosemu.CommandRun.Answer;
import dev.createosemu.internal.guest.os.CommandLog;
import dev.createosemu.internal.guest.shell.builtins.Builtins;
import java.util.Set;

/** The programs that a step asked for in vain, from when this was made. */
final class StepGaps {
  private static final Set<String> NEVER_INSTALLED =
      Set.of("apk", "apt", "apt-get", "dnf", "function", "yum");

  private final CommandLog log;
  private final long notEmulatedBefore;
  private final long notFoundBefore;

  StepGaps(CommandLog log) {
    this.log = log;
    this.notEmulatedBefore = log.count(Answer.NOT_EMULATED);
    this.notFoundBefore = log.count(Answer.NOT_FOUND);
  }

  boolean metNotEmulated() {
    return log.count(Answer.NOT_EMULATED) > notEmulatedBefore;
  }

  boolean missedAnInstallableProgram() {
    return log.count(Answer.NOT_FOUND) > notFoundBefore
        && log.runs().stream()
            .filter(run -> run.answer() == Answer.NOT_FOUND)
            .map(CommandRun::program)
            .reduce((earlier, later) -> later)
            .filter(StepGaps::isInstallable)
            .isPresent();
  }

  /** No package brings a relative path, bash's syntax to dash, or another system's installer. */
  private static boolean isInstallable(String program) {
    return program.matches("/.*|\\w[\\w.+-]*")
        && !NEVER_INSTALLED.contains(program)
        && Builtins.find(program) == null;
  }
}
