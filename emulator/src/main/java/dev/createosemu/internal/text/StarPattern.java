package dev.createosemu.internal.text;

import java.util.List;

/**
 * Text in which a star stands for anything.
 *
 * @param pieces what lies around the stars
 */
public record StarPattern(List<String> pieces) {
  public static StarPattern of(String withStars) {
    return new StarPattern(List.of(withStars.split("\\*", -1)));
  }

  public boolean matches(String text) {
    String first = pieces.get(0);
    if (pieces.size() == 1 || !text.startsWith(first)) {
      return text.equals(first);
    }
    int reached = first.length();
    for (String piece : pieces.subList(1, pieces.size() - 1)) {
      int found = text.indexOf(piece, reached);
      if (found < 0) {
        return false;
      }
      reached = found + piece.length();
    }
    return text.substring(reached).endsWith(pieces.get(pieces.size() - 1));
  }
}
