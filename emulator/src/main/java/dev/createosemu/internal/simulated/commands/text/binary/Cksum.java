package dev.createosemu.internal.simulated.commands.text.binary;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.os.Input;
import java.util.List;
import java.util.stream.IntStream;

/** The CRC of POSIX, which runs from the high bit and so is not the JDK's CRC-32. */
public final class Cksum extends Command {
  private static final int POLYNOMIAL = 0x04c11db7;
  private static final long BYTES_PER_SECOND = 2_000_000_000;
  private static final int[] TABLE = IntStream.range(0, 256).map(Cksum::remainder).toArray();

  private int crc;

  public Cksum() {
    super(Options.NONE);
  }

  @Override
  protected int run(Invocation call) {
    List<String> files = call.args().operands();
    call.forEachInput(
        files,
        (name, input) ->
            call.out().println(sum(call.process(), input) + (files.isEmpty() ? "" : " " + name)));
    return call.status();
  }

  private String sum(GuestProcess process, Input input) {
    crc = 0;
    long size =
        Hashing.feed(
            process,
            input,
            BYTES_PER_SECOND,
            (block, length) -> {
              for (int i = 0; i < length; i++) {
                add(block[i]);
              }
            });
    for (long rest = size; rest > 0; rest >>= 8) {
      add((byte) rest);
    }
    return Integer.toUnsignedString(~crc) + " " + size;
  }

  private void add(byte next) {
    crc = (crc << 8) ^ TABLE[((crc >>> 24) ^ next) & 0xff];
  }

  private static int remainder(int highByte) {
    int value = highByte << 24;
    for (int bit = 0; bit < 8; bit++) {
      value = (value << 1) ^ (value < 0 ? POLYNOMIAL : 0);
    }
    return value;
  }
}
