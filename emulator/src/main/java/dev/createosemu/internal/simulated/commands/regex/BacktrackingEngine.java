package dev.createosemu.internal.simulated.commands.regex;

import dev.createosemu.internal.simulated.commands.NotSupported;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * Searches with {@code java.util.regex}, for back-references, look-around and very large patterns.
 * That can take exponential time, which the {@link Subject} charges for.
 */
final class BacktrackingEngine implements Engine {
  private static final int WORK_PER_READ = 4;
  private static final int WORK_PER_SEARCH = 30;

  private final Translation translation;
  private final Pattern pattern;

  /** Tries every path and fails, which shows how far a match could reach. */
  private final @Nullable Pattern explorer;

  BacktrackingEngine(Translation translation) {
    this.translation = translation;
    this.pattern = compile(translation.java());
    this.explorer =
        translation.seeksLongest() ? compile("(?:" + translation.java() + ")(?!)") : null;
  }

  @Override
  public boolean foundIn(Subject subject) {
    return matcher(pattern, subject).find();
  }

  @Override
  public int @Nullable [] find(Subject subject, int from) {
    Matcher first = matcher(pattern, subject);
    if (!first.find(from)) {
      return null;
    }
    for (int end = reach(subject, first.start()); end > first.end(); end--) {
      int[] longer = matchExactly(subject, first.start(), end);
      if (longer != null) {
        return longer;
      }
    }
    return bounds(first);
  }

  int @Nullable [] matchExactly(Subject subject, int start, int end) {
    Matcher matcher = matcher(pattern, subject).region(start, end);
    return matcher.matches() ? bounds(matcher) : null;
  }

  /** Returns an index past which no longer match from this start is worth looking for. */
  private int reach(Subject subject, int start) {
    if (explorer == null) {
      return start;
    }
    subject.takeFurthestRead();
    boolean unused = matcher(explorer, subject).region(start, subject.size()).lookingAt();
    return Math.min(subject.takeFurthestRead() + 1, subject.size());
  }

  private int[] bounds(Matcher matcher) {
    int[] bounds = Engine.bounds(matcher.groupCount(), matcher::start, matcher::end);
    for (int group : translation.startGroups()) {
      bounds[0] = Math.min(bounds[1], Math.max(bounds[0], matcher.start(group)));
    }
    return bounds;
  }

  private Pattern compile(String source) {
    int folding = translation.ignoreCase() ? Pattern.CASE_INSENSITIVE : 0;
    try {
      return Pattern.compile(source, Pattern.UNIX_LINES | Pattern.UNICODE_CASE | folding);
    } catch (PatternSyntaxException e) {
      throw new NotSupported(
          "the pattern is invalid, or not supported by the emulator: " + e.getDescription());
    }
  }

  private static Matcher matcher(Pattern pattern, Subject subject) {
    subject.spend(WORK_PER_SEARCH);
    subject.chargeEachRead(WORK_PER_READ);
    return pattern.matcher(subject).useTransparentBounds(true).useAnchoringBounds(false);
  }
}
