package dev.createosemu.internal.http.control;

import dev.createosemu.internal.text.Nearest;
import java.util.List;

/** A control call named a save that there is not. */
final class UnknownSaveException extends IllegalArgumentException {
  UnknownSaveException(String name, List<String> known) {
    super("there is no save named \"" + name + "\"" + Nearest.hint(name, known));
  }
}
