package dev.createosemu.internal.text;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;

/**
 * Compiles an RE2 pattern from outside. RE2/J spells out counted repeats, and sets no bound on
 * nesting them.
 */
public final class BoundedPattern {
  public static final int DEEPEST_NESTING = 200;

  private static final long LARGEST_SIZE = 100_000;
  private static final java.util.regex.Pattern TOKEN =
      java.util.regex.Pattern.compile(
          "(?s)\\{(?:\\d{1,4},)?(\\d{1,4}),?}|\\\\Q.*?(?:\\\\E|$)|\\\\.|\\[\\^?]?(?:\\[:\\^?\\w+:]|\\\\.|[^]])*+]|.");

  private BoundedPattern() {}

  public static Pattern compile(String regex, int flags) {
    Deque<Long> enclosing = new ArrayDeque<>();
    long size = 0;
    long last = 0;
    for (Matcher token = TOKEN.matcher(regex); token.find(); ) {
      if (token.group(1) != null) {
        long repeated = last * Math.max(1, Long.parseLong(token.group(1)));
        size += repeated - last;
        last = repeated;
      } else if (token.group().equals("(")) {
        enclosing.push(size);
        size = 0;
      } else if (token.group().equals(")") && !enclosing.isEmpty()) {
        last = size;
        size += enclosing.pop();
      } else {
        last = 1;
        size++;
      }
      if (size > LARGEST_SIZE || enclosing.size() > DEEPEST_NESTING) {
        throw new PatternSyntaxException("the pattern is too large", regex);
      }
    }
    return Pattern.compile(regex, flags);
  }
}
