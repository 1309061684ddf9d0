package dev.createosemu.internal.simulated.skip;

import dev.createosemu.CommandRun.Answer;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Pipe;
import dev.createosemu.internal.simulated.os.StubbedInstalls;
import dev.createosemu.internal.simulated.os.Supervisor;
import dev.createosemu.internal.simulated.shell.builtins.Builtins;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Decides which failures in one {@code RUN} are the emulator's doing, and skips those commands. */
final class StepSupervisor implements Supervisor {
  /** A loop that waits for a skipped program to fail must end. */
  private static final int MOST_GUESSES = 20;

  private final Skips skips;
  private final PossibleEffects effects;
  private final FileAccess files;
  private final CommandLine wholeStep;
  private final Set<Pipe> skippedOutputs = Collections.newSetFromMap(new WeakHashMap<>());
  private FailureEvidence evidence;
  private @Nullable String created;
  private boolean skippedAnOutput;
  private int guesses;

  /** Whether the script may have gone another way than it really would, since it last failed. */
  private boolean inDoubt;

  private boolean exitedInDoubt;

  /**
   * The latest command, if it is a real program's and failed. In a pipeline the evidence may be
   * another's.
   */
  private @Nullable CommandLine failedProgram;

  /** What the latest test of the script's own found missing. */
  private @Nullable SkipReason failedTest;

  StepSupervisor(Skips skips, FileAccess files, CommandLine wholeStep) {
    this.skips = skips;
    this.effects = skips.effects;
    this.files = files;
    this.wholeStep = wholeStep;
    this.evidence = new FailureEvidence(effects, files);
  }

  /** Returns whether a step that ended with this code is skipped from there on, and not failed. */
  boolean skipsRest(int exitCode) {
    Optional<SkipReason> reason =
        evidence
            .whyItCannotRun(exitCode)
            .or(evidence::fileItLacked)
            .or(() -> Optional.of(SkipReason.UNKNOWN_RESULT).filter(unused -> inDoubt));
    if (reason.isEmpty()
        || !skips.allow("the rest of this step", reason.get(), evidence.launched)) {
      guessRemedy();
      return false;
    }
    effects.addUnknownProgram(wholeStep);
    return true;
  }

  @Override
  public void begin(Command command) {
    // A strict build would fail here, though "cd a || mkdir a" provides for it.
    if (changesDirectory(command) && !(skips.strict && command.tested())) {
      makeDirectoryFor(command);
    }
    forget();
    failedProgram = null;
    exitedInDoubt = inDoubt && command.words().get(0).equals("exit");
  }

  @Override
  public void launched(
      List<String> words, String directory, Map<String, String> environment, Answer answer) {
    evidence.launched = new CommandLine(words, directory, environment);
    evidence.answer = answer;
    skips.hints.noteLaunch(evidence.launched, answer);
    if (answer != Answer.NOT_FOUND) {
      evidence.missingPath = null;
    }
    if (answer == Answer.STUB) {
      effects.add(evidence.launched);
    }
  }

  @Override
  public void missed(String path) {
    evidence.missingPath = Paths.normalize(path);
  }

  @Override
  public void creating(String path) {
    evidence.missingPath = null;
    created = path;
  }

  @Override
  public void missedUrl() {
    evidence.missedUrl = true;
  }

  @Override
  public int end(Command command, int exitCode) {
    boolean lacksInput = skippedOutputs.contains(command.process().fds().pipeAt(0));
    if (exitCode == 0 && !lacksInput) {
      forget();
      return 0;
    }
    CommandLine line = Objects.requireNonNullElse(evidence.launched, lineOf(command));
    failedProgram =
        Builtins.find(line.program()) == null && evidence.answer != Answer.STUB ? line : null;
    if (skips.strict
        && evidence.answer == Answer.NOT_FOUND
        && StubbedInstalls.probesUnnamedProgram(command.process().kernel(), line.words())) {
      return exitCode;
    }
    Optional<SkipReason> cannotRun = evidence.whyItCannotRun(exitCode);
    Optional<SkipReason> reason =
        cannotRun
            .or(() -> Optional.of(SkipReason.SKIPPED_INPUT).filter(unused -> lacksInput))
            .or(() -> evidence.whatItLacked(line))
            .or(
                () ->
                    Optional.of(SkipReason.UNKNOWN_RESULT).filter(unused -> usesUnknown(command)));
    if (reason.isEmpty() || line.program().equals("false")) {
      inDoubt = false;
      return exitCode;
    }
    // A test such as "id app || useradd app" keeps its answer, and a failed cd must stop the rest.
    boolean keepsFailure =
        command.tested()
            ? cannotRun.isEmpty() || ++guesses > MOST_GUESSES
            : changesDirectory(command);
    inDoubt |= command.tested() || keepsFailure;
    if (keepsFailure && reason.get().kind() != SkipReason.Kind.OTHER) {
      failedTest = reason.get();
    }
    if ((exitCode != 0 && keepsFailure)
        || !skips.allow(line.toString(), reason.get(), evidence.launched)) {
      return exitCode;
    }
    leaveUnknowns(line, command.process());
    forget();
    return 0;
  }

  /** A step fails here, with nothing that it is known to lack. A stub may still be the cause. */
  private void guessRemedy() {
    if (!skips.hints.isEmpty() || evidence.missedUrl || evidence.answer == Answer.NOT_EMULATED) {
      return;
    }
    Optional<SkipReason> lack = evidence.anythingItLacked();
    if (inDoubt && failedTest != null) {
      skips.hints.add(failedTest, null);
    } else if (lack.isPresent()) {
      skips.hints.add(lack.get(), evidence.launched);
    } else if (failedProgram != null && evidence.answer != Answer.NOT_FOUND) {
      skips.hints.addForBadInput(failedProgram);
    }
  }

  private boolean usesUnknown(Command command) {
    return exitedInDoubt || (skippedAnOutput && command.expands());
  }

  private void leaveUnknowns(CommandLine skipped, GuestProcess shell) {
    effects.add(skipped);
    Pipe output = shell.fds().pipeAt(1);
    if (output != null) {
      skippedOutputs.add(output);
      skippedAnOutput = true;
      inDoubt = true;
    }
    // The empty file of a redirection would pass for the real one.
    if (created != null) {
      effects.addFile(created);
      if (files.lstatOrNull(created) != null
          && FailureEvidence.holdsNothing(files.lstat(created))) {
        files.unlink(created);
      }
    }
  }

  /** Without the directory, the commands that follow would run in the wrong one. */
  private void makeDirectoryFor(Command command) {
    CommandLine line = lineOf(command);
    String path = line.operands().findFirst().map(line::resolve).orElse("/");
    if (files.lstatOrNull(path) == null
        && effects.couldIncludeFile(path)
        && skips.allow("the contents of " + path, SkipReason.directory(path), null)) {
      try {
        command.process().files().makeDirectories(path);
      } catch (OsException ignored) {
        // Then cd fails, and says why.
      }
    }
  }

  private void forget() {
    evidence = new FailureEvidence(effects, files);
    created = null;
    exitedInDoubt = false;
  }

  private static boolean changesDirectory(Command command) {
    return command.words().get(0).matches("cd|pushd");
  }

  private static CommandLine lineOf(Command command) {
    return new CommandLine(command.words(), command.process().directory(), Map.of());
  }
}
