package dev.createosemu.internal.platform.template;

import dev.createosemu.internal.machine.Sink;
import dev.createosemu.internal.text.Bytes;
import java.util.function.Consumer;

/** Cuts one output of a {@code RUN} step into lines. */
final class StepOutput implements Sink {
  private final Consumer<String> lines;
  private final StringBuilder line = new StringBuilder();

  StepOutput(Consumer<String> lines) {
    this.lines = lines;
  }

  @Override
  public void accept(byte[] bytes) {
    for (byte next : bytes) {
      if (next == '\n') {
        close();
      } else if (line.length() <= BuildLog.LONGEST_LINE) {
        line.append((char) (next & 0xff));
      }
    }
  }

  @Override
  public void close() {
    if (!line.toString().isBlank()) {
      lines.accept(Bytes.toText(line.toString()));
    }
    line.setLength(0);
  }
}
