package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.ArrayList;
import java.util.List;

/** Lines kept in memory, within the budget. */
public final class HeldLines {
  private final GuestProcess process;
  private final List<String> lines = new ArrayList<>();
  private long bytes;

  public HeldLines(GuestProcess process) {
    this.process = process;
  }

  public void add(String line) {
    bytes += Lines.heldBytes(line);
    process.checkSize(bytes);
    lines.add(line);
  }

  /** Returns the list itself, which the caller may reorder. */
  public List<String> list() {
    return lines;
  }
}
