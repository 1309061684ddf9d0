package dev.createosemu.internal.simulated.commands.text.sort;

import dev.createosemu.internal.text.Ascii;
import java.util.Comparator;
import java.util.List;

/** The order of {@code sort -V}: runs of digits count as numbers, and a tilde sorts first. */
public final class VersionOrder implements Comparator<String> {
  @Override
  public int compare(String a, String b) {
    int result = rank(a) - rank(b);
    result = result != 0 ? result : compareRuns(withoutExtensions(a), withoutExtensions(b));
    return result != 0 ? result : compareRuns(a, b);
  }

  private static int rank(String name) {
    int special = List.of("", ".", "..").indexOf(name);
    return special >= 0 ? special : name.startsWith(".") ? 3 : 4;
  }

  /** Extensions, such as {@code .tar.gz}, only break ties. */
  private static String withoutExtensions(String name) {
    int end = name.length();
    for (int dot = name.lastIndexOf('.'); dot > 0; dot = name.lastIndexOf('.', dot - 1)) {
      int extensionEnd =
          Ascii.skip(name, dot + 1, c -> Ascii.isLetter(c) || Ascii.isDigit(c) || c == '~');
      if (extensionEnd != end || end == dot + 1 || Ascii.isDigit(name.charAt(dot + 1))) {
        break;
      }
      end = dot;
    }
    return name.substring(0, end);
  }

  private static int compareRuns(String a, String b) {
    int i = 0;
    int j = 0;
    while (i < a.length() || j < b.length()) {
      for (; isText(a, i) || isText(b, j); i++, j++) {
        if (weight(a, i) != weight(b, j)) {
          return weight(a, i) - weight(b, j);
        }
      }
      int startA = Ascii.skip(a, i, c -> c == '0');
      int startB = Ascii.skip(b, j, c -> c == '0');
      i = Ascii.skip(a, startA, Ascii::isDigit);
      j = Ascii.skip(b, startB, Ascii::isDigit);
      int result = (i - startA) - (j - startB);
      result = result != 0 ? result : a.substring(startA, i).compareTo(b.substring(startB, j));
      if (result != 0) {
        return result;
      }
    }
    return 0;
  }

  private static boolean isText(String name, int index) {
    return index < name.length() && !Ascii.isDigit(name.charAt(index));
  }

  private static int weight(String name, int index) {
    if (!isText(name, index)) {
      return 0;
    }
    char c = name.charAt(index);
    return c == '~' ? -1 : Ascii.isLetter(c) ? c : c + 256;
  }
}
