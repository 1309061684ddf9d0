package dev.createosemu.internal.platform.template;

import dev.createosemu.internal.text.Text;
import java.util.Locale;

/** One logical line of a Dockerfile. */
record Instruction(String keyword, String arguments) {
  static Instruction of(String line) {
    String[] parts = Text.trim(line).split("[ \t]", 2);
    return new Instruction(
        parts[0].toUpperCase(Locale.ROOT), parts.length == 2 ? Text.trim(parts[1]) : "");
  }

  @Override
  public String toString() {
    return keyword + " " + arguments;
  }
}
