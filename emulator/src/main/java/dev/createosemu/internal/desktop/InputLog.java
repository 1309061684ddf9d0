package dev.createosemu.internal.desktop;

import dev.createosemu.DesktopInput;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Delivers input to screens, and keeps the newest of it for a test to read. */
public final class InputLog {
  private static final int MOST_ENTRIES = 10_000;
  private static final long MOST_CHARACTERS = 4L << 20;

  private final Deque<DesktopInput> entries = new ArrayDeque<>();
  private long characters;

  public List<DesktopInput> entries() {
    return List.copyOf(entries);
  }

  public void deliver(Instant now, Screen screen, DesktopInput.Kind kind, String value, int count) {
    switch (kind) {
      case CLIPBOARD -> screen.setClipboard(value);
      case TYPE, PRESS -> screen.setLastKeys(value);
      default -> {}
    }
    entries.add(
        new DesktopInput(now, screen.id(), kind, screen.cursorX(), screen.cursorY(), value, count));
    characters += value.length();
    while (entries.size() > MOST_ENTRIES || characters > MOST_CHARACTERS) {
      characters -= entries.remove().value().length();
    }
  }
}
