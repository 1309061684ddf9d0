package dev.createosemu.internal.simulated.os;

import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * Text whose pieces are joined only when it is read, so that appending in a loop takes linear time.
 * Its content never changes, and so the processes of one job can share it.
 */
public final class Rope implements CharSequence {
  /** Copying this much is as quick as keeping it apart. */
  private static final int SHORT_BYTES = 256;

  private static final int JOINED_BYTES_PER_STEP = 2048;

  private final ProcessTree payer;
  private final int length;
  private CharSequence start;
  private @Nullable String end;

  private Rope(ProcessTree payer, CharSequence start, String end) {
    this.payer = payer;
    this.length = start.length() + end.length();
    this.start = start;
    this.end = end;
  }

  /** Returns one text followed by another, within the budgets. */
  public static CharSequence concat(GuestProcess process, CharSequence start, String end) {
    long length = (long) start.length() + end.length();
    process.checkSize(length);
    if (length <= SHORT_BYTES) {
      return start + end;
    }
    if (start instanceof Rope rope
        && rope.end != null
        && rope.end.length() + end.length() <= SHORT_BYTES) {
      return new Rope(process.tree(), rope.start, rope.end + end);
    }
    return new Rope(process.tree(), start, end);
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public char charAt(int index) {
    return toString().charAt(index);
  }

  @Override
  public CharSequence subSequence(int from, int to) {
    return toString().substring(from, to);
  }

  @Override
  public String toString() {
    if (end != null) {
      payer.spend(length / JOINED_BYTES_PER_STEP);
      Deque<String> pieces = new ArrayDeque<>();
      CharSequence rest = this;
      while (rest instanceof Rope rope && rope.end != null) {
        pieces.push(rope.end);
        rest = rope.start;
      }
      pieces.push(rest.toString());
      start = String.join("", pieces);
      end = null;
    }
    return start.toString();
  }
}
