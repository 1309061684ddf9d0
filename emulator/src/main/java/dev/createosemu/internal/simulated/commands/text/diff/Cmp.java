package dev.createosemu.internal.simulated.commands.text.diff;

import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.commands.Quantities;
import dev.createosemu.internal.simulated.commands.text.Blocks;
import dev.createosemu.internal.simulated.commands.text.Operands;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.text.Ascii;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Compares two files byte by byte. */
public final class Cmp extends Command {
  private static final int TROUBLE = 2;
  private static final int BLOCK_BYTES = 8192;

  private long offset;
  private long newlines;
  private boolean endsInNewline;
  private boolean differs;

  public Cmp() {
    super(Options.of("l|verbose n|bytes= s|quiet|silent"), TROUBLE);
  }

  @Override
  protected int run(Invocation call) {
    List<String> operands = call.args().operands(1, 2);
    List<String> names = operands.size() == 2 ? operands : List.of(operands.get(0), "-");
    try (Input left = Operands.open(call, names.get(0));
        Input right = Operands.open(call, names.get(1))) {
      return compare(call, names, left, right);
    } catch (CommandFailure unreadable) {
      if (call.args().has("s")) {
        return TROUBLE;
      }
      throw unreadable;
    }
  }

  private int compare(Invocation call, List<String> names, Input left, Input right) {
    long most = call.args().has("n") ? Quantities.size(call.args().value("n", "")) : Long.MAX_VALUE;
    long longest = Math.min(most, Math.min(size(call, left), size(call, right)));
    while (offset < most) {
      int wanted = (int) Math.min(BLOCK_BYTES, most - offset);
      byte[] a = CommandFailure.onOsError(names.get(0), () -> Blocks.readFull(left, wanted));
      byte[] b = CommandFailure.onOsError(names.get(1), () -> Blocks.readFull(right, wanted));
      call.process().step(wanted / 1024);
      if (call.args().has("l")) {
        list(call, a, b, Long.toString(longest).length());
      } else if (findsDifference(a, b)) {
        if (!call.args().has("s")) {
          call.out()
              .println(
                  String.join(" ", names)
                      + " differ: char "
                      + (offset + 1)
                      + ", line "
                      + (newlines + 1));
        }
        return 1;
      }
      if (a.length != b.length) {
        reportEnd(call, names.get(a.length < b.length ? 0 : 1));
        return 1;
      }
      if (a.length < wanted) {
        break;
      }
    }
    return differs ? 1 : 0;
  }

  private boolean findsDifference(byte[] a, byte[] b) {
    int common = Math.min(a.length, b.length);
    int mismatch = Arrays.mismatch(a, 0, common, b, 0, common);
    int same = mismatch < 0 ? common : mismatch;
    for (int i = 0; i < same; i++) {
      endsInNewline = a[i] == '\n';
      newlines += endsInNewline ? 1 : 0;
    }
    offset += same;
    return mismatch >= 0;
  }

  private void list(Invocation call, byte[] a, byte[] b, int width) {
    for (int i = 0; i < Math.min(a.length, b.length); i++) {
      offset++;
      if (a[i] != b[i]) {
        differs = true;
        call.process().step();
        call.out()
            .println(
                Ascii.padLeft(offset, width) + String.format(Locale.ROOT, " %3o %3o", a[i], b[i]));
      }
    }
  }

  private void reportEnd(Invocation call, String shorter) {
    String line = endsInNewline ? ", line " + newlines : ", in line " + (newlines + 1);
    String where = "after byte " + offset + (call.args().has("l") ? "" : line);
    if (!call.args().has("s")) {
      call.warn("EOF on " + shorter + " " + (offset == 0 ? "which is empty" : where));
    }
  }

  private static long size(Invocation call, Input input) {
    long size = Blocks.remaining(call.process(), input);
    return size < 0 ? Long.MAX_VALUE : size;
  }
}
