package dev.createosemu.internal.platform.template.skip;

import dev.createosemu.internal.guest.fs.Bytes;
import dev.createosemu.internal.guest.fs.FileAccess;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** One build's skips: whether they are allowed, their log, and what they could have left. */
public final class Skips {
  final PossibleEffects effects;
  private final FileAccess files;
  private final boolean strict;
  private final Consumer<String> log;
  private boolean refused;

  /** A strict build skips nothing. The log takes text. */
  public Skips(Set<String> basePrograms, FileAccess files, boolean strict, Consumer<String> log) {
    this.effects = new PossibleEffects(basePrograms);
    this.files = files;
    this.strict = strict;
    this.log = log;
  }

  public StepSupervisor superviseStep(String script, String directory) {
    return new StepSupervisor(this, files, wordsOf(script, directory));
  }

  /** Returns whether a step is skipped because its {@code USER} has yet to be made. */
  public boolean skipsStepAs(String account, String script, String directory) {
    if (!effects.couldIncludeAccount(account) || !allow("this step", mayHaveMade(account))) {
      return false;
    }
    effects.addUnknownProgram(wordsOf(script, directory));
    return true;
  }

  /** Whether a strict build met something that it would otherwise have skipped. */
  public boolean refusedAny() {
    return refused;
  }

  /** Logs a skip and returns true, unless the build is strict. */
  boolean allow(String what, String reason) {
    if (strict) {
      refused = true;
    } else {
      log.accept(Bytes.toText("SKIPPED " + what + ": " + reason).replace('\n', ' '));
    }
    return !strict;
  }

  static String mayHaveMade(String thing) {
    return "an earlier command may have made " + thing;
  }

  private static CommandLine wordsOf(String script, String directory) {
    List<String> words = List.of(("sh " + script).split("[\\s;&|()<>\"',\\[\\]]+", -1));
    return new CommandLine(words, directory, Map.of());
  }
}
