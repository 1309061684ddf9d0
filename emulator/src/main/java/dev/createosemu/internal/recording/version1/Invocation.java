package dev.createosemu.internal.recording.version1;

import dev.createosemu.internal.text.Bytes;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A command, with what else decides its outcome and can be known in both runtimes. Its strings are
 * byte strings.
 *
 * @param envs the names of the variables that the sandbox or the call has set
 * @param uploads a digest of the uploaded files that the sandbox holds, or empty if it holds none
 */
public record Invocation(
    List<String> words,
    String directory,
    Stdin stdin,
    List<String> envs,
    List<String> egress,
    String uploads) {
  /** What a command reads from. */
  public enum Stdin {
    NONE,
    PIPE,
    TERMINAL
  }

  public Invocation mapText(UnaryOperator<String> change) {
    return new Invocation(
        words.stream().map(change).toList(),
        change.apply(directory),
        stdin,
        envs,
        egress.stream().map(change).toList(),
        uploads);
  }

  /** Returns the command line, as text. */
  public String line() {
    return Bytes.toText(String.join(" ", words));
  }
}
