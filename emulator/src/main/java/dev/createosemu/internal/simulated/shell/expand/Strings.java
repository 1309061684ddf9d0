package dev.createosemu.internal.simulated.shell.expand;

import dev.createosemu.internal.simulated.commands.format.Utf8;
import dev.createosemu.internal.simulated.shell.state.ShellState;
import dev.createosemu.internal.text.Bytes;
import java.util.function.Predicate;

/** Work on the characters of a byte string, which in a UTF-8 locale may be several bytes long. */
final class Strings {
  private Strings() {}

  static int width(ShellState state, String text, int index) {
    return state.isUtf8() ? Utf8.width(text, index) : 1;
  }

  static int length(ShellState state, String text) {
    if (!state.isUtf8()) {
      return text.length();
    }
    Meter.scanned(state.process(), text);
    int count = 0;
    for (int index = 0; index < text.length(); index += Utf8.width(text, index)) {
      count++;
    }
    return count;
  }

  /** The bounds count characters, and lie within the text. */
  static String substring(ShellState state, String text, int from, int to) {
    int start = advance(state, text, 0, from);
    return text.substring(start, advance(state, text, start, to - from));
  }

  /** Changes the chosen characters to upper case for {@code ^}, lower for a comma, or the other. */
  static String changeCase(
      ShellState state, String text, char kind, boolean all, Predicate<String> chosen) {
    Meter.scanned(state.process(), text);
    var changed = new StringBuilder();
    int index = 0;
    while (index < text.length() && (all || index == 0)) {
      String character = text.substring(index, index + width(state, text, index));
      boolean isText = character.length() > 1 || character.charAt(0) < 0x80;
      changed.append(isText && chosen.test(character) ? changeCase(character, kind) : character);
      index += character.length();
    }
    return changed.append(text, index, text.length()).toString();
  }

  private static String changeCase(String character, char kind) {
    int codePoint = Utf8.codePointAt(character, 0);
    boolean upper = kind == '^' || (kind == '~' && Character.isLowerCase(codePoint));
    int changed = upper ? Character.toUpperCase(codePoint) : Character.toLowerCase(codePoint);
    return changed == codePoint ? character : Bytes.fromText(Character.toString(changed));
  }

  private static int advance(ShellState state, String text, int start, int characters) {
    if (!state.isUtf8()) {
      return start + characters;
    }
    int index = start;
    for (int i = 0; i < characters; i++) {
      index += Utf8.width(text, index);
    }
    return index;
  }
}
