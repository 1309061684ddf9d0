package dev.createosemu.internal.simulated.shell.edit;

import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Groups bytes into keys. It waits for the rest of a key, however the client split its writes. */
final class Keyboard {
  private static final char ESCAPE = 033;
  private static final int LONGEST_KEY = 32;
  private static final int NONE = -1;

  private final IntSupplier input;
  private int readAhead = NONE;

  /** The input gives a byte, or a negative number when there is none to come. */
  Keyboard(IntSupplier input) {
    this.input = input;
  }

  /** Returns a character in UTF-8 or an escape sequence, or null at the end. */
  @Nullable String next() {
    var key = new StringBuilder();
    do {
      int next = readAhead == NONE ? input.getAsInt() : readAhead;
      readAhead = NONE;
      if (next < 0) {
        return null;
      }
      if (!key.isEmpty() && key.charAt(0) != ESCAPE && (next & 0xC0) != 0x80) {
        readAhead = next;
        break;
      }
      key.append((char) next);
    } while (!isWhole(key));
    return key.toString();
  }

  private static boolean isWhole(StringBuilder key) {
    int length = key.length();
    if (key.charAt(0) != ESCAPE) {
      return length >= Integer.numberOfLeadingZeros(~key.charAt(0) << 24);
    }
    if (length == 1) {
      return false;
    }
    boolean isSequence = key.charAt(1) == '[' || key.charAt(1) == 'O';
    char last = key.charAt(length - 1);
    return !isSequence || length == LONGEST_KEY || (length > 2 && (last < ' ' || last >= '@'));
  }
}
