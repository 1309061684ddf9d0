package dev.createosemu.internal.simulated.commands.text.binary;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.text.Blocks;
import dev.createosemu.internal.simulated.commands.text.ByteReader;
import dev.createosemu.internal.simulated.commands.text.Operands;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.simulated.os.Output;
import dev.createosemu.internal.text.Ascii;
import java.util.Base64;

/** The {@code base64} command. */
public final class Base64Command extends Command {
  private static final int PIECE_BYTES = 3 * 1024;

  private long column;

  public Base64Command() {
    super(Options.of("d|decode i|ignore-garbage w|wrap=").refusing("Db"));
  }

  @Override
  protected int run(Invocation call) {
    try (Input input = Operands.open(call, Operands.single(call))) {
      if (call.args().has("d")) {
        decode(call, new ByteReader(call.process(), input));
      } else {
        encode(call, input, call.args().count("w", 76));
      }
    }
    return 0;
  }

  private void encode(Invocation call, Input input, long width) {
    Blocks.forEachFull(
        input,
        PIECE_BYTES,
        Long.MAX_VALUE,
        piece -> {
          call.process().step(piece.length / 128);
          wrap(call.out(), Base64.getEncoder().encode(piece), width);
        });
    if (width > 0 && column > 0) {
      call.out().write('\n');
    }
  }

  private void wrap(Output out, byte[] text, long width) {
    for (int start = 0; start < text.length; ) {
      int length = (int) Math.min(text.length - start, width == 0 ? text.length : width - column);
      out.write(text, start, length);
      start += length;
      column += length;
      if (column == width) {
        out.write('\n');
        column = 0;
      }
    }
  }

  /** Unlike the JDK's decoder, this writes all that comes before a fault, as GNU's does. */
  private static void decode(Invocation call, ByteReader reader) {
    boolean ignoresGarbage = call.args().has("i");
    int place = 0;
    int bits = 0;
    boolean padded = false;
    for (int c = reader.next(); c >= 0; c = reader.next()) {
      int value = sextet(c);
      if (c == '\n' || (value < 0 && c != '=' && ignoresGarbage)) {
        continue;
      }
      if (c == '=' ? place < 2 : value < 0 || padded) {
        throw new CommandFailure("invalid input");
      }
      bits = (bits << 6) | value;
      if (c != '=' && place > 0) {
        call.out().write(bits >> (6 - 2 * place));
      }
      place = (place + 1) % 4;
      padded = c == '=' && place > 0;
    }
    if (place > 0) {
      throw new CommandFailure("invalid input");
    }
  }

  private static int sextet(int c) {
    if (Ascii.isLetter(c)) {
      return c <= 'Z' ? c - 'A' : c - 'a' + 26;
    }
    return Ascii.isDigit(c) ? c - '0' + 52 : c == '+' ? 62 : c == '/' ? 63 : -1;
  }
}
