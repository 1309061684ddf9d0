package dev.createosemu.internal.simulated.skip;

import dev.createosemu.internal.machine.Skipping;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.os.Kernel;
import dev.createosemu.internal.text.Bytes;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One build's skips: whether they are allowed, their log, and what they could have left. */
public final class Skips implements Skipping {
  final PossibleEffects effects;
  final StrictBuildHints hints = new StrictBuildHints();
  final boolean strict;
  private final FileAccess files;
  private final Consumer<String> log;
  private final Kernel kernel;
  private @Nullable StepSupervisor step;
  private boolean refused;

  /** A strict build skips nothing. The log takes text. */
  public Skips(Set<String> basePrograms, Kernel kernel, boolean strict, Consumer<String> log) {
    this.effects = new PossibleEffects(basePrograms);
    this.kernel = kernel;
    this.files = kernel.fileSystem().asRoot();
    this.strict = strict;
    this.log = log;
  }

  @Override
  public void beginStep(String script, String directory) {
    step = new StepSupervisor(this, files, wordsOf(script, directory));
    kernel.supervise(step);
  }

  @Override
  public boolean skipsRest(int exitCode) {
    return step != null && step.skipsRest(exitCode);
  }

  @Override
  public boolean skipsStepAs(String account, String script, String directory) {
    if (!effects.couldIncludeAccount(account)
        || !allow("this step", SkipReason.account(account), null)) {
      return false;
    }
    effects.addUnknownProgram(wordsOf(script, directory));
    return true;
  }

  @Override
  public boolean refusedAny() {
    return refused;
  }

  @Override
  public List<String> remedies() {
    return hints.sentences();
  }

  /**
   * Logs a skip and returns true, unless the build is strict.
   *
   * @param failed the program that failed, unless it was a part of the shell
   */
  boolean allow(String what, SkipReason skipReason, @Nullable CommandLine failed) {
    if (strict) {
      refused = true;
      hints.add(skipReason, failed);
    } else {
      log.accept(Bytes.toText("SKIPPED " + what + ": " + skipReason.reason()).replace('\n', ' '));
    }
    return !strict;
  }

  private static CommandLine wordsOf(String script, String directory) {
    List<String> words = List.of(("sh " + script).split("[\\s;&|()<>\"',\\[\\]]+", -1));
    return new CommandLine(words, directory, Map.of());
  }
}
