package dev.createosemu.internal.simulated.skip;

import dev.createosemu.CommandRun.Answer;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.NotEmulated;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the guest has reported since a command began, and whether that explains its failure. */
final class FailureEvidence {
  private static final Set<String> TAKE_ACCOUNTS =
      Set.of(
          "addgroup",
          "adduser",
          "chgrp",
          "chown",
          "getent",
          "groups",
          "id",
          "install",
          "runuser",
          "su",
          "useradd");

  private final PossibleEffects effects;
  private final FileAccess files;

  /** The latest program, which for such as {@code env npm} is not the command's first word. */
  @Nullable CommandLine launched;

  @Nullable Answer answer;

  /** A program stops at the file that it lacks, so only the latest one counts. */
  @Nullable String missingPath;

  boolean missedUrl;

  FailureEvidence(PossibleEffects effects, FileAccess files) {
    this.effects = effects;
    this.files = files;
  }

  /** Returns why the emulator could not run the command at all, if that is why it failed. */
  Optional<SkipReason> whyItCannotRun(int exitCode) {
    if (missedUrl) {
      return Optional.of(SkipReason.UNANSWERED_URL);
    }
    if (exitCode != NotEmulated.EXIT_CODE) {
      return Optional.empty();
    }
    if (answer == Answer.NOT_EMULATED) {
      return Optional.of(SkipReason.NOT_EMULATED);
    }
    return missingProgram()
        .filter(name -> effects.couldIncludeProgram(name) && !isOnPath(name))
        .map(SkipReason::program);
  }

  /** Returns the file that it did not find, if a skipped command could have made that. */
  Optional<SkipReason> fileItLacked() {
    return missingFile()
        .filter(path -> missingProgram().isEmpty() && effects.couldIncludeFile(path))
        .map(this::lackOf);
  }

  /** As {@link #fileItLacked}, or else such a file or account that its words name. */
  Optional<SkipReason> whatItLacked(CommandLine command) {
    if (missingFile().isPresent()) {
      return fileItLacked();
    }
    // tar refuses xz before it looks for the archive, and mktemp leaves a file to download into.
    return command
        .fileOperands()
        .map(command::resolve)
        .filter(path -> effects.names(path) && holdsNothing(files.statOrNull(path)))
        .findFirst()
        .map(SkipReason::file)
        .or(
            () ->
                missingAccounts(command)
                    .filter(effects::couldIncludeAccount)
                    .findFirst()
                    .map(SkipReason::account));
  }

  /** Returns what the command did not find, whether or not anything is known to make that. */
  Optional<SkipReason> anythingItLacked() {
    if (missingProgram().isPresent()) {
      return missingProgram()
          .filter(name -> PossibleEffects.isInstallable(name) && !isOnPath(name))
          .map(SkipReason::program);
    }
    return missingFile()
        .map(this::lackOf)
        .or(
            () ->
                Stream.ofNullable(launched)
                    .flatMap(this::missingAccounts)
                    .findFirst()
                    .map(SkipReason::account));
  }

  private SkipReason lackOf(String path) {
    return answer == Answer.NOT_FOUND ? SkipReason.programAt(path) : SkipReason.file(path);
  }

  static boolean holdsNothing(@Nullable Stat file) {
    return file == null || (file.isRegular() && file.size() == 0);
  }

  private Optional<String> missingFile() {
    return Optional.ofNullable(missingPath).filter(path -> files.statOrNull(path) == null);
  }

  /** Such a file lacks only the right to be run. */
  private boolean isOnPath(String name) {
    String path = launched == null ? "" : launched.environment().getOrDefault("PATH", "");
    return Stream.of(path.split(":", -1))
        .map(directory -> files.statOrNull(Paths.join(directory, name)))
        .anyMatch(file -> file != null && file.isRegular());
  }

  /** Returns a name that the search of {@code PATH} did not find. */
  private Optional<String> missingProgram() {
    return Optional.ofNullable(answer == Answer.NOT_FOUND ? launched : null)
        .map(command -> command.words().get(0))
        .filter(name -> !name.contains("/"));
  }

  private Stream<String> missingAccounts(CommandLine command) {
    if (!TAKE_ACCOUNTS.contains(command.program())) {
      return Stream.empty();
    }
    var users = files.users();
    return command
        .operands()
        .flatMap(word -> Stream.of(word.split("[:,]", -1)))
        .filter(name -> users.user(name).isEmpty() && users.group(name).isEmpty());
  }
}
