package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.os.Output;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The {@code ==> name <==} lines with which {@code head} and {@code tail} tell files apart. */
final class Headings {
  private final boolean shown;
  private @Nullable String current;

  private Headings(boolean shown, @Nullable String current) {
    this.shown = shown;
    this.current = current;
  }

  static Headings of(Arguments args, List<String> files) {
    String choice = args.lastOf("q", "v");
    return new Headings(choice.isEmpty() ? files.size() > 1 : choice.equals("v"), null);
  }

  record Saved(boolean shown, @Nullable String current) {
    Headings restore() {
      return new Headings(shown, current);
    }
  }

  Saved save() {
    return new Saved(shown, current);
  }

  void begin(Output out, String file) {
    if (shown) {
      out.print(current == null ? "" : "\n");
      out.println("==> " + (file.equals("-") ? "standard input" : file) + " <==");
    }
    current = file;
  }

  void resume(Output out, String file) {
    if (!file.equals(current)) {
      begin(out, file);
    }
  }
}
