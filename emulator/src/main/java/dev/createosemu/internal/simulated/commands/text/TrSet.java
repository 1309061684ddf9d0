package dev.createosemu.internal.simulated.commands.text;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.text.Ascii;
import java.util.HexFormat;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Spells out the ranges, classes, repeats and escapes in an operand of {@code tr}. */
final class TrSet {
  private static final Pattern CLASS = Pattern.compile("\\[:([a-z]*):]");
  private static final Pattern EQUIVALENT = Pattern.compile("(?s)\\[=(.)=]");
  private static final Pattern REPEAT =
      Pattern.compile("(?s)\\[(\\\\[0-7]{1,3}|\\\\?.)\\*(0[0-7]{0,9}|[1-9]\\d{0,8})?]");
  private static final Pattern OCTAL = Pattern.compile("[0-3][0-7]{2}|[0-7]{1,2}");

  private final String text;
  private final StringBuilder members = new StringBuilder();
  private int position;

  private TrSet(String text) {
    this.text = text;
  }

  /** Returns the set's bytes in order. A {@code [c*]} in it fills it up to the given length. */
  static String expand(String text, int filledLength, GuestProcess process) {
    return new TrSet(text).expand(filledLength, process);
  }

  private String expand(int filledLength, GuestProcess process) {
    int fillAt = -1;
    String filler = "";
    while (position < text.length()) {
      Matcher repeat = take(REPEAT);
      if (repeat == null) {
        readMembers();
      } else {
        String repeated = String.valueOf(new TrSet(repeat.group(1)).readCharacter());
        int count = repeat.group(2) == null ? 0 : Integer.decode(repeat.group(2));
        process.checkSize((long) members.length() + count);
        members.append(repeated.repeat(count));
        if (count == 0) {
          fillAt = members.length();
          filler = repeated;
        }
      }
      process.checkSize(members.length());
    }
    if (fillAt >= 0) {
      members.insert(fillAt, filler.repeat(Math.max(0, filledLength - members.length())));
    }
    return members.toString();
  }

  static String complement(String set) {
    return bytesThat(c -> set.indexOf(c) < 0);
  }

  private void readMembers() {
    Matcher named = take(CLASS);
    if (named != null) {
      members.append(bytesThat(characterClass(named.group(1))));
      return;
    }
    Matcher equivalent = take(EQUIVALENT);
    if (equivalent != null) {
      members.append(equivalent.group(1));
      return;
    }
    char low = readCharacter();
    if (position + 1 >= text.length() || text.charAt(position) != '-') {
      members.append(low);
      return;
    }
    position++;
    char high = readCharacter();
    if (high < low) {
      throw new CommandFailure(
          "range-endpoints of '%c-%c' are in reverse collating sequence order"
              .formatted(low, high));
    }
    members.append(bytesThat(c -> c >= low && c <= high));
  }

  private char readCharacter() {
    char c = text.charAt(position++);
    if (c != '\\' || position == text.length()) {
      return c;
    }
    Matcher octal = take(OCTAL);
    if (octal != null) {
      return (char) Integer.parseInt(octal.group(), 8);
    }
    return Ascii.unescape(text.charAt(position++));
  }

  private @Nullable Matcher take(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(position, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    position = matcher.end();
    return matcher;
  }

  private static IntPredicate characterClass(String name) {
    return switch (name) {
      case "alnum" -> c -> Ascii.isLetter(c) || Ascii.isDigit(c);
      case "alpha" -> Ascii::isLetter;
      case "blank" -> Ascii::isBlank;
      case "cntrl" -> c -> c < 0x80 && !Ascii.isPrintable(c);
      case "digit" -> Ascii::isDigit;
      case "graph" -> c -> c != ' ' && Ascii.isPrintable(c);
      case "lower" -> c -> c >= 'a' && c <= 'z';
      case "print" -> Ascii::isPrintable;
      case "punct" -> characterClass("graph").and(characterClass("alnum").negate());
      case "space" -> Ascii::isSpace;
      case "upper" -> c -> c >= 'A' && c <= 'Z';
      case "xdigit" -> HexFormat::isHexDigit;
      default -> throw new CommandFailure("invalid character class '" + name + "'");
    };
  }

  private static String bytesThat(IntPredicate test) {
    var bytes = new StringBuilder();
    IntStream.range(0, 256).filter(test).forEach(bytes::appendCodePoint);
    return bytes.toString();
  }
}
