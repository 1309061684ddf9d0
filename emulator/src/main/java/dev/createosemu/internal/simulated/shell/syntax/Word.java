package dev.createosemu.internal.simulated.shell.syntax;

import dev.createosemu.internal.simulated.shell.syntax.WordPart.Literal;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.Quoted;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One word, before expansion. */
public final class Word {
  public static final Word EMPTY = new Word(List.of(), "");

  private final List<WordPart> parts;
  private final String text;
  private final @Nullable String constant;

  public Word(List<WordPart> parts, String text) {
    this.parts = parts;
    this.text = text;
    this.constant = parts.size() == 1 ? constantOf(parts.get(0)) : null;
  }

  static Word literal(String text) {
    return new Word(List.of(new Literal(text)), text);
  }

  public List<WordPart> parts() {
    return parts;
  }

  /** Returns the word as it was written. */
  public String text() {
    return text;
  }

  /** Returns what the word always expands to, if that is plain to see. Most words are so. */
  public @Nullable String constant() {
    return constant;
  }

  private static @Nullable String constantOf(WordPart part) {
    if (part instanceof Literal literal) {
      return literal.text().equals("[") || isInert(literal.text()) ? literal.text() : null;
    }
    return part instanceof Quoted quoted ? quoted.text() : null;
  }

  private static boolean isInert(String text) {
    for (int i = 0; i < text.length(); i++) {
      if ("*?[({~\\".indexOf(text.charAt(i)) >= 0) {
        return false;
      }
    }
    return true;
  }
}
