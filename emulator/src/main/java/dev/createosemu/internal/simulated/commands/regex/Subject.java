package dev.createosemu.internal.simulated.commands.regex;

import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.Arrays;

/**
 * A byte string as the characters that an engine sees. Reading it spends steps, which is what lets
 * a budget or a signal end a match that takes too long.
 */
final class Subject implements CharSequence {
  /** Bytes that are no character are moved to private-use code points, where they have no case. */
  static final int STRAY_BYTES = 0xf700;

  private static final int NANOS_PER_UNIT = 4;
  private static final int UNITS_PER_SEARCH = 4;
  private static final int UNITS_PER_MATCH = 25;
  private static final int[] SAME_OFFSETS = {};

  private final GuestProcess process;
  private final String bytes;
  private final String characters;
  private final int[] offsets;
  private int workPerRead = 1;
  private int furthestRead;

  Subject(GuestProcess process, String bytes, boolean utf8) {
    this.process = process;
    this.bytes = bytes;
    spend(bytes.length() / 4);
    if (utf8 && !isAscii(bytes)) {
      process.checkSize(4L * bytes.length());
      spend(4L * bytes.length());
      offsets = new int[bytes.length() + 1];
      characters = decode(bytes, offsets);
    } else {
      offsets = SAME_OFFSETS;
      characters = bytes;
    }
  }

  /** Sets what each read costs from now on, in units of about four nanoseconds. */
  void chargeEachRead(int units) {
    workPerRead = units;
  }

  void spend(long units) {
    process.spend(units * NANOS_PER_UNIT);
  }

  /** Returns the highest index read since the last call. */
  int takeFurthestRead() {
    int furthest = furthestRead;
    furthestRead = 0;
    return furthest;
  }

  /** Searches for ASCII text. */
  int indexOf(String ascii, int from) {
    int index = characters.indexOf(ascii, from);
    spend(UNITS_PER_SEARCH + ((index < 0 ? size() : index) - from) / 4L);
    return index;
  }

  /** As {@link #length}, at no cost. */
  int size() {
    return characters.length();
  }

  int after(int index) {
    return index + (index < size() && Character.isHighSurrogate(characters.charAt(index)) ? 2 : 1);
  }

  int indexOfByte(int offset) {
    if (!isDecoded() || offset > bytes.length()) {
      return offset;
    }
    int index = Arrays.binarySearch(offsets, 0, size() + 1, offset);
    return index < 0 ? -index - 1 : index;
  }

  Match match(int[] bounds) {
    spend(UNITS_PER_MATCH);
    for (int i = 0; isDecoded() && i < bounds.length; i++) {
      bounds[i] = bounds[i] < 0 ? -1 : offsets[bounds[i]];
    }
    return new Match(bytes, bounds);
  }

  @Override
  public int length() {
    spend(workPerRead);
    return size();
  }

  @Override
  public char charAt(int index) {
    spend(workPerRead);
    furthestRead = Math.max(furthestRead, index);
    char c = characters.charAt(index);
    return c < 0x80 || isDecoded() ? c : (char) (STRAY_BYTES + c);
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return new StringBuilder(end - start).append(this, start, end);
  }

  @Override
  public String toString() {
    return subSequence(0, size()).toString();
  }

  private boolean isDecoded() {
    return offsets.length > 0;
  }

  private static boolean isAscii(String bytes) {
    for (int i = 0; i < bytes.length(); i++) {
      if (bytes.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  private static String decode(String bytes, int[] offsets) {
    var decoded = new StringBuilder();
    int offset = 0;
    while (offset < bytes.length()) {
      int codePoint = Characters.codePointAt(bytes, offset);
      offsets[decoded.length()] = offset;
      // The second half of a surrogate pair also needs an entry, to keep the offsets sorted.
      offsets[decoded.length() + 1] = offset + 1;
      decoded.appendCodePoint(codePoint < 0 ? STRAY_BYTES + bytes.charAt(offset) : codePoint);
      offset += Characters.byteCount(codePoint);
    }
    offsets[decoded.length()] = offset;
    return decoded.toString();
  }
}
