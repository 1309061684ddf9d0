package dev.createosemu.internal.simulated.os;

import dev.createosemu.CommandRun;
import dev.createosemu.internal.simulated.fs.LookupListener;
import java.util.List;
import java.util.Map;

/** Watches every simple command of a machine's shells, and may have one that failed pass. */
public interface Supervisor extends LookupListener {
  /**
   * A simple command, expanded.
   *
   * @param process the shell's
   * @param expands whether it was written with a variable or a substitution
   * @param tested whether the script provides for its failure, as with {@code if} or {@code ||}
   */
  record Command(GuestProcess process, List<String> words, boolean expands, boolean tested) {}

  void begin(Command command);

  void launched(
      List<String> words,
      String directory,
      Map<String, String> environment,
      CommandRun.Answer answer);

  /** Says that no stub answers for a URL. */
  void missedUrl();

  /** Returns the exit code that the shell is to see. */
  int end(Command command, int exitCode);
}
