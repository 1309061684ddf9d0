package dev.createosemu.internal.recording.version1;

import dev.createosemu.internal.machine.Identity;
import java.util.function.UnaryOperator;

/**
 * How a command left one path.
 *
 * @param data a file's content or a link's target
 */
public record FileChange(Kind kind, String path, int mode, Identity owner, String data) {
  /** What is at the path now. */
  public enum Kind {
    REMOVED,
    DIRECTORY,
    FILE,
    LINK
  }

  public FileChange mapText(UnaryOperator<String> change) {
    return new FileChange(kind, change.apply(path), mode, owner, change.apply(data));
  }
}
