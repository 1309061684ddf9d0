package dev.createosemu.internal.recording.call;

import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.text.ValueFinder;
import java.util.List;
import java.util.Map;

/**
 * What a machine is asked. Its parts are those of an {@link Event}, not yet masked.
 *
 * @param variables in the order in which they first occur in it
 * @param givesCredential whether the machine learns one from it
 */
public record Call(
    Kind kind,
    String text,
    Map<String, String> details,
    String key,
    List<Variable> variables,
    boolean givesCredential) {
  /** A value that may differ from run to run, and its name in this run, such as {@code uuid:2}. */
  public record Variable(String name, String value) {
    /** Whether no other name can stand for its value. Addresses, origins and checksums repeat. */
    public boolean isUnique() {
      return value.length() >= ValueFinder.SHORTEST
          && !name.startsWith(Variables.ADDRESS)
          && !Origins.isOrigin(name)
          && !isChecksum();
    }

    public boolean isChecksum() {
      return name.startsWith(Variables.CHECKSUM);
    }

    /** Whether even a part of it does not occur by chance. */
    public boolean isRandom() {
      return name.startsWith("uuid:") || name.startsWith("id:") || isChecksum();
    }
  }
}
