package dev.createosemu.internal.simulated.shell.edit;

import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Terminal;
import java.util.List;
import java.util.Objects;
import java.util.function.IntSupplier;

/** The bytes of lines that have been edited, for {@code read -e}. It ends as its keys do. */
public final class EditedInput implements IntSupplier {
  private static final int END = -1;

  private final LineEditor editor;
  private final String prompt;
  private int lastKey;
  private String line = "";
  private int position;

  public EditedInput(GuestProcess process, Terminal terminal, IntSupplier keys, String prompt) {
    this.editor = new LineEditor(process, terminal, () -> lastKey = keys.getAsInt(), List.of());
    this.prompt = prompt;
  }

  @Override
  public int getAsInt() {
    if (position == line.length()) {
      line = Objects.requireNonNullElse(editor.readLine(prompt), "");
      position = 0;
    }
    return line.isEmpty() ? Math.min(lastKey, END) : line.charAt(position++);
  }
}
