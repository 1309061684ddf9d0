package dev.createosemu.internal.simulated.commands.text.binary;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.text.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One of the types of {@code od -t}.
 *
 * @param size the bytes in one field
 * @param showsText whether the printable characters follow the fields
 */
record OdFormat(char kind, int size, boolean showsText) {
  private static final Pattern TYPE = Pattern.compile("(?:([ac])|([doux])([1248CSIL]?))(z?)");
  private static final List<String> CONTROL_NAMES =
      List.of(
          ("nul soh stx etx eot enq ack bel bs ht nl vt ff cr so si dle dc1 dc2 dc3 dc4 nak syn etb"
                  + " can em sub esc fs gs rs us sp")
              .split(" ", -1));

  static List<OdFormat> parse(String types) {
    List<OdFormat> formats = new ArrayList<>();
    Matcher type = TYPE.matcher(types);
    for (int start = 0; start < types.length(); start = type.end()) {
      if (!type.region(start, types.length()).lookingAt()) {
        throw CommandFailure.unsupported("the type '" + types + "'");
      }
      int size = type.group(1) != null ? 1 : sizeNamed(type.group(3));
      formats.add(new OdFormat(types.charAt(start), size, !type.group(4).isEmpty()));
    }
    return formats;
  }

  /** Returns the room that a full row needs. */
  int columns(int rowBytes) {
    return (fieldWidth() + 1) * (rowBytes / size);
  }

  /** Spreads the fields evenly over the columns, so that they line up with other formats'. */
  String render(byte[] row, int rowBytes, int columns) {
    var line = new StringBuilder();
    long fields = rowBytes / size;
    for (int i = 0; i * size < row.length; i++) {
      int end = columns - (int) (columns * (fields - i - 1) / fields);
      line.append(Ascii.padLeft(field(valueAt(row, i * size)), end - line.length(), ' '));
    }
    if (showsText) {
      line.append(" ".repeat(columns - line.length()));
      line.append("  >").append(Ascii.printable(row)).append('<');
    }
    return line.toString();
  }

  private static int sizeNamed(String name) {
    return switch (name) {
      case "1", "C" -> 1;
      case "2", "S" -> 2;
      case "8", "L" -> 8;
      default -> 4;
    };
  }

  private long valueAt(byte[] row, int start) {
    long value = 0;
    for (int i = Math.min(row.length, start + size) - 1; i >= start; i--) {
      value = (value << 8) | (row[i] & 0xff);
    }
    return value;
  }

  private int fieldWidth() {
    int unusedBits = Long.SIZE - 8 * size;
    return switch (kind) {
      case 'o' -> (8 * size + 2) / 3;
      case 'x' -> 2 * size;
      case 'd' -> Long.toString(Long.MIN_VALUE >> unusedBits).length();
      case 'u' -> Long.toUnsignedString(-1L >>> unusedBits).length();
      default -> 3;
    };
  }

  private String field(long value) {
    int unusedBits = Long.SIZE - 8 * size;
    return switch (kind) {
      case 'o' -> Ascii.padLeft(Long.toOctalString(value), fieldWidth(), '0');
      case 'x' -> Ascii.padLeft(Long.toHexString(value), fieldWidth(), '0');
      case 'd' -> Long.toString((value << unusedBits) >> unusedBits);
      case 'u' -> Long.toUnsignedString(value);
      case 'a' -> name((int) value & 0x7f);
      default -> character((int) value);
    };
  }

  private static String name(int c) {
    return c < CONTROL_NAMES.size()
        ? CONTROL_NAMES.get(c)
        : c == 0x7f ? "del" : Character.toString(c);
  }

  private static String character(int c) {
    if (Ascii.isPrintable(c)) {
      return Character.toString(c);
    }
    int escape = "\0\007\b\t\n\013\f\r".indexOf(c);
    return escape < 0
        ? Ascii.padLeft(Integer.toOctalString(c), 3, '0')
        : "\\" + "0abtnvfr".charAt(escape);
  }
}
