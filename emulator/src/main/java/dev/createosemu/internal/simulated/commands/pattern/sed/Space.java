package dev.createosemu.internal.simulated.commands.pattern.sed;

import dev.createosemu.internal.simulated.os.GuestProcess;
import org.jspecify.annotations.Nullable;

/** The pattern space or the hold space. It grows in place, so gathering a whole file is cheap. */
final class Space {
  private static final int BYTES_PER_STEP = 1024;

  private final GuestProcess process;
  private @Nullable StringBuilder growing;
  private String text = "";
  private boolean terminated = true;

  Space(GuestProcess process) {
    this.process = process;
  }

  String text() {
    if (growing != null) {
      process.step(growing.length() / BYTES_PER_STEP);
      text = growing.toString();
      growing = null;
    }
    return text;
  }

  /** Whether a terminator follows it when printed. The last line of a file may have had none. */
  boolean isTerminated() {
    return terminated;
  }

  void setTerminated(boolean value) {
    terminated = value;
  }

  void set(String newText) {
    process.step(newText.length() / BYTES_PER_STEP);
    text = newText;
    growing = null;
  }

  void copy(Space other) {
    set(other.text());
    terminated = other.terminated;
  }

  void append(char separator, String more) {
    append(String.valueOf(separator));
    append(more);
  }

  void append(String more) {
    if (growing == null) {
      growing = new StringBuilder(text);
    }
    process.checkSize((long) growing.length() + more.length());
    process.step(more.length() / BYTES_PER_STEP);
    growing.append(more);
  }
}
