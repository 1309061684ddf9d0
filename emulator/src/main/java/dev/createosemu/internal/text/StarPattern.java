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

  /** How many pieces a text holds in their places, and where in it the last of those ends. */
  public record Progress(int pieces, int end) {}

  public boolean matches(String text) {
    return progressIn(text).pieces == pieces.size();
  }

  public Progress progressIn(String text) {
    String first = pieces.get(0);
    int last = pieces.size() - 1;
    if (last == 0 || !text.startsWith(first)) {
      return text.equals(first) ? new Progress(1, text.length()) : new Progress(0, 0);
    }
    int reached = first.length();
    for (int i = 1; i <= last; i++) {
      String piece = pieces.get(i);
      int from = i == last ? Math.max(reached, text.length() - piece.length()) : reached;
      int found = text.indexOf(piece, from);
      if (found < 0) {
        return new Progress(i, reached);
      }
      reached = found + piece.length();
    }
    return new Progress(pieces.size(), reached);
  }
}
