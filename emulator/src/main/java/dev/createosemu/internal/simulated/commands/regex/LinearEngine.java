package dev.createosemu.internal.simulated.commands.regex;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import org.jspecify.annotations.Nullable;

/** Searches with RE2/J, in time proportional to the text's length whatever the pattern. */
final class LinearEngine implements Engine {
  static final int MOST_REPEATS = 1000;
  static final int LARGEST_SIZE = 4000;

  private static final int WORK_PER_SEARCH = 30;

  private final Translation translation;
  private final Pattern pattern;

  LinearEngine(Translation translation, String source, boolean longestWins) {
    this.translation = translation;
    int folding = translation.ignoreCase() ? Pattern.CASE_INSENSITIVE : 0;
    int choice = longestWins ? Pattern.LONGEST_MATCH : 0;
    this.pattern = Pattern.compile(source, choice | Pattern.DOTALL | folding);
  }

  @Override
  public boolean foundIn(Subject subject) {
    return matcher(subject).find();
  }

  @Override
  public int @Nullable [] find(Subject subject, int from) {
    Matcher matcher = matcher(subject);
    if (!matcher.find(from)) {
      return null;
    }
    int start = matcher.start();
    int end = matcher.end();
    int[] bounds = Engine.bounds(translation.groupCount(), matcher::start, matcher::end);
    // RE2/J finds groups by matching again in a text cut just past the match, where $ can deceive.
    return matcher.end() == end
        ? bounds
        : new BacktrackingEngine(translation).matchExactly(subject, start, end);
  }

  private Matcher matcher(Subject subject) {
    subject.spend(WORK_PER_SEARCH);
    subject.chargeEachRead(2 + translation.size() / 2);
    return pattern.matcher(subject);
  }
}
