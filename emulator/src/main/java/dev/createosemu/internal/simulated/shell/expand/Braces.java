package dev.createosemu.internal.simulated.shell.expand;

import dev.createosemu.internal.simulated.commands.format.PrintfFormat;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.shell.state.Value;
import dev.createosemu.internal.simulated.shell.syntax.Names;
import dev.createosemu.internal.simulated.shell.syntax.Word;
import dev.createosemu.internal.simulated.shell.syntax.WordPart;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.BareParameter;
import dev.createosemu.internal.simulated.shell.syntax.WordPart.Literal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Brace expansion of one word. Quoted and expanded parts pass through it whole. */
record Braces(GuestProcess process, Consumer<List<WordPart>> results) {
  private static final Pattern RANGE =
      Pattern.compile(
          "(?:([-+]?\\d{1,18})\\.\\.([-+]?\\d{1,18})|([a-zA-Z])\\.\\.([a-zA-Z]))"
              + "(?:\\.\\.([-+]?\\d{1,18}))?");
  private static final WordPart OPEN = new Literal("{");
  private static final WordPart COMMA = new Literal(",");
  private static final WordPart CLOSE = new Literal("}");

  /** Hands over each word as it is made, so that a huge expansion meets a budget early. */
  static void expand(Word word, GuestProcess process, Consumer<List<WordPart>> results) {
    List<WordPart> pieces = new ArrayList<>();
    for (WordPart part : word.parts()) {
      if (part instanceof Literal literal) {
        process.checkSize((long) literal.text().length() * Value.ELEMENT_OVERHEAD_BYTES);
        for (String piece : literal.text().split("(?=[{,}])|(?<=[{,}])", 0)) {
          pieces.add(new Literal(piece));
        }
      } else {
        pieces.add(part);
      }
    }
    new Braces(process, results).expandFrom(pieces, 0);
  }

  static boolean mayApply(Word word) {
    for (WordPart part : word.parts()) {
      if (part instanceof Literal literal && literal.text().indexOf('{') >= 0) {
        return true;
      }
    }
    return false;
  }

  private void expandFrom(List<WordPart> pieces, int from) {
    for (int open = from; open < pieces.size(); open++) {
      if (pieces.get(open).equals(OPEN) && expandAt(pieces, open)) {
        return;
      }
    }
    results.accept(join(pieces));
  }

  private boolean expandAt(List<WordPart> pieces, int open) {
    List<Integer> marks = marks(pieces, open);
    if (marks.isEmpty()) {
      return false;
    }
    int close = marks.get(marks.size() - 1);
    if (marks.size() == 2) {
      return close == open + 2
          && pieces.get(open + 1) instanceof Literal inside
          && range(inside.text(), text -> replace(pieces, open, close, List.of(new Literal(text))));
    }
    for (int i = 1; i < marks.size(); i++) {
      replace(pieces, open, close, pieces.subList(marks.get(i - 1) + 1, marks.get(i)));
    }
    return true;
  }

  /** Returns the places of this brace, its commas and its partner; none if it has no partner. */
  private List<Integer> marks(List<WordPart> pieces, int open) {
    List<Integer> marks = new ArrayList<>(List.of(open));
    int depth = 0;
    for (int i = open + 1; i < pieces.size(); i++) {
      process.step();
      WordPart piece = pieces.get(i);
      if (depth == 0 && (piece.equals(COMMA) || piece.equals(CLOSE))) {
        marks.add(i);
      }
      depth += piece.equals(OPEN) ? 1 : piece.equals(CLOSE) ? -1 : 0;
      if (depth < 0) {
        return marks;
      }
    }
    return List.of();
  }

  private void replace(List<WordPart> pieces, int open, int close, List<WordPart> choice) {
    List<WordPart> replaced = new ArrayList<>(pieces.subList(0, open));
    replaced.addAll(choice);
    replaced.addAll(pieces.subList(close + 1, pieces.size()));
    process.step(1 + replaced.size() / 16);
    process.descend();
    try {
      expandFrom(replaced, open);
    } finally {
      process.ascend();
    }
  }

  private static boolean range(String text, Consumer<String> each) {
    Matcher range = RANGE.matcher(text);
    if (!range.matches()) {
      return false;
    }
    boolean letters = range.group(1) == null;
    long first = letters ? range.group(3).charAt(0) : Long.parseLong(range.group(1));
    long last = letters ? range.group(4).charAt(0) : Long.parseLong(range.group(2));
    long stride =
        range.group(5) == null ? 1 : Math.max(1, Math.abs(Long.parseLong(range.group(5))));
    var format =
        PrintfFormat.of("%0" + (letters ? 0 : width(range.group(1), range.group(2))) + "d");
    for (long distance = 0; distance <= Math.abs(last - first); distance += stride) {
      long value = last < first ? first - distance : first + distance;
      each.accept(letters ? String.valueOf((char) value) : format.format(value));
    }
    return true;
  }

  private static int width(String first, String last) {
    boolean padded = first.matches("-?0\\d+") || last.matches("-?0\\d+");
    return padded ? Math.max(first.length(), last.length()) : 0;
  }

  /** Braces are expanded before anything else is read, so their text can lengthen a name. */
  private static List<WordPart> join(List<WordPart> pieces) {
    List<WordPart> parts = new ArrayList<>();
    for (WordPart piece : pieces) {
      int last = parts.size() - 1;
      WordPart before = last < 0 ? null : parts.get(last);
      if (piece instanceof Literal next && before instanceof Literal text) {
        parts.set(last, new Literal(text.text() + next.text()));
      } else if (piece instanceof Literal next
          && before instanceof BareParameter parameter
          && Names.isName(parameter.name())) {
        String joined = parameter.name() + next.text();
        int length = Names.nameLength(joined);
        parts.set(last, new BareParameter(joined.substring(0, length)));
        parts.add(new Literal(joined.substring(length)));
      } else {
        parts.add(piece);
      }
    }
    return parts;
  }
}
