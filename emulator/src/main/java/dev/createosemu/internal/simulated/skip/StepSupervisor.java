package dev.createosemu.internal.simulated.skip;

import dev.createosemu.CommandRun.Answer;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Pipe;
import dev.createosemu.internal.simulated.os.Supervisor;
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

  private static final String UNKNOWN_RESULT = "it depends on the result of a skipped command";

  private final Skips skips;
  private final PossibleEffects effects;
  private final FileAccess files;
  private final CommandLine wholeStep;
  private final Set<Pipe> skippedOutputs = Collections.newSetFromMap(new WeakHashMap<>());
  private Clues clues;
  private @Nullable String created;
  private boolean skippedAnOutput;
  private int guesses;

  /** Whether the script may have gone another way than it really would, since it last failed. */
  private boolean inDoubt;

  private boolean exitedInDoubt;

  StepSupervisor(Skips skips, FileAccess files, CommandLine wholeStep) {
    this.skips = skips;
    this.effects = skips.effects;
    this.files = files;
    this.wholeStep = wholeStep;
    this.clues = new Clues(effects, files);
  }

  /** Returns whether a step that ended with this code is skipped from there on, and not failed. */
  boolean skipsRest(int exitCode) {
    Optional<String> reason =
        clues
            .whyItCannotRun(exitCode)
            .or(() -> clues.fileItLacked().map(Skips::mayHaveMade))
            .or(() -> Optional.of(UNKNOWN_RESULT).filter(unused -> inDoubt));
    if (reason.isEmpty() || !skips.allow("the rest of this step", reason.get())) {
      return false;
    }
    effects.addUnknownProgram(wholeStep);
    return true;
  }

  @Override
  public void begin(Command command) {
    if (changesDirectory(command)) {
      makeDirectoryFor(command);
    }
    forget();
    exitedInDoubt = inDoubt && command.words().get(0).equals("exit");
  }

  @Override
  public void launched(
      List<String> words, String directory, Map<String, String> environment, Answer answer) {
    clues.launched = new CommandLine(words, directory, environment);
    clues.answer = answer;
    if (answer != Answer.NOT_FOUND) {
      clues.missingPath = null;
    }
    if (answer == Answer.STUB) {
      effects.add(clues.launched);
    }
  }

  @Override
  public void missed(String path) {
    clues.missingPath = Paths.normalize(path);
  }

  @Override
  public void creating(String path) {
    clues.missingPath = null;
    created = path;
  }

  @Override
  public void missedUrl() {
    clues.missedUrl = true;
  }

  @Override
  public int end(Command command, int exitCode) {
    boolean lacksInput = skippedOutputs.contains(command.process().fds().pipeAt(0));
    if (exitCode == 0 && !lacksInput) {
      forget();
      return 0;
    }
    CommandLine line = Objects.requireNonNullElse(clues.launched, lineOf(command));
    Optional<String> cannotRun = clues.whyItCannotRun(exitCode);
    Optional<String> reason =
        cannotRun
            .or(() -> Optional.of("its input was skipped").filter(unused -> lacksInput))
            .or(() -> clues.whatItLacked(line).map(Skips::mayHaveMade))
            .or(() -> Optional.of(UNKNOWN_RESULT).filter(unused -> usesUnknown(command)));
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
    if ((exitCode != 0 && keepsFailure) || !skips.allow(line.toString(), reason.get())) {
      return exitCode;
    }
    leaveUnknowns(line, command.process());
    forget();
    return 0;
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
      if (files.lstatOrNull(created) != null && Clues.holdsNothing(files.lstat(created))) {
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
        && skips.allow("the contents of " + path, Skips.mayHaveMade("it"))) {
      try {
        command.process().files().makeDirectories(path);
      } catch (OsException ignored) {
        // Then cd fails, and says why.
      }
    }
  }

  private void forget() {
    clues = new Clues(effects, files);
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
