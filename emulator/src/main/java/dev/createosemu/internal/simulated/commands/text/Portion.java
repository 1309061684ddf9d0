package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.Output;
import dev.createosemu.internal.text.Bytes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.IntConsumer;

/**
 * The part of a file that {@code head} or {@code tail} is asked for, or that {@code split} puts in
 * each piece.
 *
 * @param sign the {@code +} or {@code -} before the count, or a space
 */
record Portion(Lines lines, boolean inBytes, char sign, long count) {
  /** The options of {@code head} and {@code tail}. */
  static final String OPTIONS = "c|bytes= n|lines= q|quiet|silent v|verbose z|zero-terminated";

  static Portion of(Invocation call, String defaultLines) {
    boolean inBytes = call.args().lastOf("c", "n").equals("c");
    String text = call.args().value(inBytes ? "c" : "n", defaultLines).stripLeading();
    char sign = text.startsWith("+") || text.startsWith("-") ? text.charAt(0) : ' ';
    String number = sign == ' ' ? text : text.substring(1);
    try {
      return new Portion(Lines.of(call), inBytes, sign, Quantities.size(number));
    } catch (CommandFailure notANumber) {
      throw new CommandFailure(
          "invalid number of %s: '%s'".formatted(inBytes ? "bytes" : "lines", number));
    }
  }

  /** Copies the first {@link #count} lines or bytes. */
  void copyStart(Input input, Output out) {
    if (inBytes) {
      Blocks.read(input, count, (block, length) -> out.write(block, 0, length));
    } else {
      readLines(input, count, out::write);
    }
  }

  /** Passes on all but the last {@link #count} lines or bytes as they arrive, and returns those. */
  String splitOffEnd(Input input, Consumer<String> earlier) {
    return inBytes ? splitOffBytes(input, earlier) : splitOffLines(input, earlier);
  }

  /** Passes on each byte of the first so many lines, and reads no further. */
  void readLines(Input input, long howMany, IntConsumer consumer) {
    var reader = new ByteReader(lines.process(), input);
    for (long left = howMany; left > 0; ) {
      int c = reader.next();
      if (c < 0) {
        return;
      }
      consumer.accept(c);
      left -= c == lines.terminator() ? 1 : 0;
    }
  }

  private String splitOffBytes(Input input, Consumer<String> earlier) {
    var held = new StringBuilder();
    Blocks.readAll(
        input,
        (block, length) -> {
          lines.process().step(length / 1024);
          lines.process().checkSize(Math.min(count, (long) held.length() + length));
          held.append(Bytes.toString(block, 0, length));
          // Trimming only now and then keeps the copying linear.
          if (held.length() / 2 > count) {
            trim(held, earlier);
          }
        });
    trim(held, earlier);
    return held.toString();
  }

  private void trim(StringBuilder held, Consumer<String> earlier) {
    int excess = (int) Math.max(0, held.length() - count);
    earlier.accept(held.substring(0, excess));
    held.delete(0, excess);
  }

  private String splitOffLines(Input input, Consumer<String> earlier) {
    Deque<String> held = new ArrayDeque<>();
    long heldBytes = 0;
    char end = lines.terminator();
    for (String line = input.readRecord(end); line != null; line = input.readRecord(end)) {
      held.addLast(lines.asRead(line, input));
      heldBytes += Lines.heldBytes(held.getLast());
      if (held.size() > count) {
        heldBytes -= Lines.heldBytes(held.getFirst());
        earlier.accept(held.removeFirst());
      }
      lines.process().checkSize(heldBytes);
    }
    return String.join("", held);
  }
}
