package dev.createosemu.internal.desktop;

import java.util.List;
import java.util.function.Consumer;

/** Capitals, digits and some punctuation, three dots wide and five high. */
final class PixelFont {
  private static final int DOT = 2;
  private static final int ADVANCE = 4 * DOT;
  private static final String CHARACTERS = "?ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789 .,:-+/_!";

  /** One octal digit for each row, whose bits are its dots. */
  private static final List<String> GLYPHS =
      List.of(
          ("61202 25755 65656 34443 65556 74647 74644 34553 55755 72227 11152 55655 44447 57755"
                  + " 65555 25552 65644 25563 65655 34216 72222 55557 55552 55775 55255 55222 71247"
                  + " 75557 26227 61247 61216 55711 74616 34757 71222 75757 75716 00000 00002 00024"
                  + " 02020 00700 02720 11244 00007 22202")
              .split(" ", -1));

  private PixelFont() {}

  /** Gives the dots of as much text as fits. An unknown character shows as a question mark. */
  static void write(String text, Area room, Consumer<Area> dots) {
    for (int i = 0; i < text.length() && (i + 1) * ADVANCE <= room.width(); i++) {
      String glyph =
          GLYPHS.get(Math.max(0, CHARACTERS.indexOf(Character.toUpperCase(text.charAt(i)))));
      for (int dot = 0; dot < 15; dot++) {
        if ((Character.digit(glyph.charAt(dot / 3), 8) & (4 >> (dot % 3))) != 0) {
          int x = room.x() + i * ADVANCE + dot % 3 * DOT;
          dots.accept(new Area(x, room.y() + dot / 3 * DOT, DOT, DOT).within(room));
        }
      }
    }
  }
}
