package dev.createosemu.internal.simulated.commands.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.text.Bytes;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import org.jspecify.annotations.Nullable;

/** The values that {@code jq} reads. Its files count as one stream, which it takes line by line. */
final class Inputs {
  private final Invocation call;
  private final Meter meter;
  private final Deque<String> files;
  private final boolean raw;
  private final boolean slurps;
  private final JsonReader values;
  private @Nullable Input input;
  private @Nullable String name;
  private long lineNumber;
  private boolean slurped;

  Inputs(Invocation call, JqArguments arguments, Meter meter) {
    this.call = call;
    this.meter = meter;
    files = new ArrayDeque<>(arguments.files());
    raw = arguments.options().has("R");
    slurps = arguments.options().has("s");
    values = new JsonReader(meter, new LineReader());
  }

  /** Returns null at the end, and fails on text that is not JSON. */
  @Nullable JsonNode next() throws JsonQueryException {
    if (slurps) {
      boolean first = !slurped;
      slurped = true;
      return !first ? null : raw ? TextNode.valueOf(allText()) : values.all();
    }
    if (!raw) {
      return values.next();
    }
    String line = nextLine();
    return line == null
        ? null
        : TextNode.valueOf(line.endsWith("\n") ? line.substring(0, line.length() - 1) : line);
  }

  JsonNode fileName() {
    return name == null ? NullNode.getInstance() : TextNode.valueOf(Bytes.toText(name));
  }

  long lineNumber() {
    return lineNumber;
  }

  /** Says how far the reading has come, for an error message. */
  String place() {
    return name == null ? "<unknown>" : name + ":" + lineNumber;
  }

  private String allText() {
    var text = new StringBuilder();
    for (String line = nextLine(); line != null; line = nextLine()) {
      meter.process().checkSize((long) text.length() + line.length());
      text.append(line);
    }
    return text.toString();
  }

  /** Returns the next line with its newline, if it has one. */
  private @Nullable String nextLine() {
    while (input != null || !files.isEmpty()) {
      Input current = input == null ? open(files.removeFirst()) : input;
      String line = current == null ? null : current.readLine();
      if (current != null && line != null) {
        input = current;
        meter.spendOnBytes(line.length());
        lineNumber += current.wasTerminated() ? 1 : 0;
        return Bytes.toText(line) + (current.wasTerminated() ? "\n" : "");
      }
      if (current != null) {
        current.close();
      }
      input = null;
    }
    return null;
  }

  private @Nullable Input open(String file) {
    name = file.equals("-") ? "<stdin>" : file;
    lineNumber = 0;
    try {
      return call.open(file);
    } catch (OsException e) {
      call.error("error: Could not open file " + file + ": " + e.reason());
      return null;
    }
  }

  private final class LineReader extends Reader {
    private String line = "";
    private int position;

    @Override
    public int read(char[] buffer, int offset, int length) {
      if (position == line.length()) {
        line = Objects.requireNonNullElse(nextLine(), "");
        position = 0;
      }
      int count = Math.min(length, line.length() - position);
      line.getChars(position, position + count, buffer, offset);
      position += count;
      return line.isEmpty() ? -1 : count;
    }

    @Override
    public void close() {}
  }
}
