package dev.createosemu.internal.desktop;

import dev.createosemu.DesktopInput;
import dev.createosemu.internal.resources.Footprint;
import dev.createosemu.internal.resources.History;
import dev.createosemu.internal.resources.RecentLog;
import java.time.Instant;
import java.util.List;

/** Delivers input to screens, and keeps the newest of it for a test to read. */
public final class InputLog {
  private static final int ENTRY_BYTES = 128;

  private final RecentLog<DesktopInput> entries = new RecentLog<>(History.Loss.DESKTOP_INPUTS);

  public InputLog(History history) {
    entries.countIn(history);
  }

  public List<DesktopInput> entries() {
    return entries.entries();
  }

  public void deliver(Instant now, Screen screen, DesktopInput.Kind kind, String value, int count) {
    switch (kind) {
      case CLIPBOARD -> screen.setClipboard(value);
      case TYPE, PRESS -> screen.setLastKeys(value);
      default -> {}
    }
    entries.add(
        new DesktopInput(now, screen.id(), kind, screen.cursorX(), screen.cursorY(), value, count),
        value.length(),
        ENTRY_BYTES + Footprint.of(value));
  }

  public RecentLog.Saved<DesktopInput> save() {
    return entries.save(input -> input);
  }

  public void restore(RecentLog.Saved<DesktopInput> saved) {
    entries.restore(saved, input -> input);
  }
}
