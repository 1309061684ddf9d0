package dev.createosemu.internal.simulated.commands.pattern.grep;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.regex.Match;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex.Flag;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex.Syntax;
import dev.createosemu.internal.simulated.commands.regex.Search;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The patterns of one run, any of which may match a line. */
final class Patterns {
  private static final int HEAP_BYTES_PER_PATTERN = 256;

  private final List<PosixRegex> regexes = new ArrayList<>();

  /** {@code grep -Fxf} compares long lists, which would otherwise take quadratic time. */
  private final Set<String> wholeLines = new HashSet<>();

  Patterns(Invocation call, List<String> sources) {
    Syntax syntax = syntax(call);
    Set<Flag> flags = flags(call.args());
    if (syntax == Syntax.PERL && sources.size() > 1) {
      throw new CommandFailure("the -P option only supports a single pattern");
    }
    boolean exact = flags.contains(Flag.WHOLE_TEXT) && !flags.contains(Flag.IGNORE_CASE);
    long heapBytes = 0;
    for (String source : sources) {
      heapBytes += HEAP_BYTES_PER_PATTERN + source.length();
      call.process().checkSize(heapBytes);
      if (syntax == Syntax.FIXED && exact) {
        wholeLines.add(source);
      } else {
        regexes.add(PosixRegex.compile(call.process(), source, syntax, flags));
      }
    }
  }

  boolean foundIn(String line) {
    for (PosixRegex regex : regexes) {
      if (regex.foundIn(line)) {
        return true;
      }
    }
    return !wholeLines.isEmpty() && wholeLines.contains(line);
  }

  /** Gives the offset and text of each match that is not empty, from left to right. */
  void forEachMatch(String line, BiConsumer<Integer, String> action) {
    if (!line.isEmpty() && wholeLines.contains(line)) {
      action.accept(0, line);
    }
    List<Search> searches = regexes.stream().map(regex -> regex.search(line)).toList();
    for (Match match = best(searches, 0); match != null; match = best(searches, match.end())) {
      action.accept(match.start(), match.group());
    }
  }

  private static @Nullable Match best(List<Search> searches, int from) {
    Match best = null;
    for (Search search : searches) {
      Match match = search.from(from);
      while (match != null && match.isEmpty()) {
        match = search.next();
      }
      if (match != null && (best == null || isBetter(match, best))) {
        best = match;
      }
    }
    return best;
  }

  private static boolean isBetter(Match one, Match other) {
    return one.start() == other.start() ? one.end() > other.end() : one.start() < other.start();
  }

  private static Syntax syntax(Invocation call) {
    Arguments args = call.args();
    Set<Syntax> chosen = EnumSet.noneOf(Syntax.class);
    if (args.has("E") || call.name().equals("egrep")) {
      chosen.add(Syntax.EXTENDED);
    }
    if (args.has("F") || call.name().equals("fgrep")) {
      chosen.add(Syntax.FIXED);
    }
    if (args.has("G")) {
      chosen.add(Syntax.BASIC);
    }
    if (args.has("P")) {
      chosen.add(Syntax.PERL);
    }
    if (chosen.size() > 1) {
      throw new CommandFailure("conflicting matchers specified");
    }
    return chosen.stream().findFirst().orElse(Syntax.BASIC);
  }

  private static Set<Flag> flags(Arguments args) {
    Set<Flag> flags = EnumSet.of(Flag.LENIENT, Flag.REFUSE_BARE_CLASS);
    if (args.lastOf("i", "no-ignore-case").equals("i")) {
      flags.add(Flag.IGNORE_CASE);
    }
    if (args.has("w")) {
      flags.add(Flag.WHOLE_WORD);
    }
    if (args.has("x")) {
      flags.add(Flag.WHOLE_TEXT);
    }
    return flags;
  }
}
