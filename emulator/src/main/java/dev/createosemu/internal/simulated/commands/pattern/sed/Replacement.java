package dev.createosemu.internal.simulated.commands.pattern.sed;

import dev.createosemu.internal.simulated.commands.regex.Characters;
import dev.createosemu.internal.simulated.commands.regex.Match;
import dev.createosemu.internal.text.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The right-hand side of {@code s}. */
final class Replacement {
  private final List<Part> parts = new ArrayList<>();
  private final boolean utf8;
  private int highestGroup;

  private sealed interface Part {}

  private record Literal(String text) implements Part {}

  private record Group(int number) implements Part {}

  /** {@code \U}, {@code \L} or {@code \E}; or for one character, the first two in lower case. */
  private record CaseChange(char letter) implements Part {}

  Replacement(String source, boolean utf8) {
    this.utf8 = utf8;
    var literal = new StringBuilder();
    int index = 0;
    while (index < source.length()) {
      boolean quoted = source.charAt(index) == '\\' && index + 1 < source.length();
      index += quoted ? 2 : 1;
      char c = source.charAt(index - 1);
      if (quoted ? Ascii.isDigit(c) : c == '&') {
        int group = quoted ? c - '0' : 0;
        highestGroup = Math.max(highestGroup, group);
        add(literal, new Group(group));
      } else if (quoted && "ULEul".indexOf(c) >= 0) {
        add(literal, new CaseChange(c));
      } else {
        literal.append(c);
      }
    }
    parts.add(new Literal(literal.toString()));
  }

  int highestGroup() {
    return highestGroup;
  }

  /** Returns the message for a regex that has fewer groups than this refers to. */
  String invalidReference() {
    return "invalid reference \\" + highestGroup + " on `s' command's RHS";
  }

  int partCount() {
    return parts.size();
  }

  /** Gives the replacement for a match, a piece at a time. */
  void expand(Match match, Consumer<String> result) {
    char lasting = 'E';
    char once = 'E';
    for (Part part : parts) {
      if (part instanceof CaseChange change) {
        boolean lasts = Character.isUpperCase(change.letter);
        lasting = lasts ? change.letter : lasting;
        once = lasts ? once : Character.toUpperCase(change.letter);
        continue;
      }
      String text = part instanceof Group group ? match.group(group.number) : ((Literal) part).text;
      if (once != 'E' && !text.isEmpty()) {
        int first = Characters.lengthAt(text, 0, utf8);
        result.accept(convert(text.substring(0, first), once));
        text = text.substring(first);
        once = 'E';
      }
      result.accept(convert(text, lasting));
    }
  }

  private String convert(String text, char mode) {
    return mode == 'E' ? text : Characters.changeCase(text, mode == 'U', utf8);
  }

  private void add(StringBuilder pendingLiteral, Part part) {
    parts.add(new Literal(pendingLiteral.toString()));
    pendingLiteral.setLength(0);
    parts.add(part);
  }
}
