package dev.createosemu.internal.simulated.commands.format;

import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A shell pattern, as {@code fnmatch} reads it. Matching follows all the places that the pattern
 * can have reached at once, so it never backtracks.
 */
public final class Glob {
  private static final int COMPARISONS_PER_STEP = 32;

  private final Set<Flag> flags;
  private final LongConsumer steps;
  private final List<GlobNode> nodes;
  private long comparisons;

  /** How a pattern is read and matched. */
  public enum Flag {
    IGNORE_CASE,
    /** Understands {@code ?(a|b)}, {@code *()}, {@code +()}, {@code @()} and {@code !()}. */
    EXTENDED,
    /** A character is a UTF-8 sequence rather than a byte. */
    UTF8,
    /** Only a slash in the pattern matches a slash. */
    PATHNAME,
    /** Only a dot in the pattern matches a dot that starts the text. */
    PERIOD
  }

  private Glob(String pattern, Set<Flag> flags, LongConsumer steps) {
    this.flags = flags;
    this.steps = steps;
    this.nodes = new GlobParser(pattern, flags, this::count).parse();
  }

  /** Whether the whole text matches. Wildcards match slashes and dots too. */
  public static boolean matches(String pattern, String text) {
    return compile(pattern).matches(text);
  }

  public boolean matches(String text) {
    return matchLengths(text, 0).get(text.length());
  }

  public static Glob compile(String pattern, Flag... flags) {
    return compile(pattern, Set.of(flags), count -> {});
  }

  /** Compiles a pattern that reports its work, usually to {@code process::step}. */
  public static Glob compile(String pattern, Set<Flag> flags, LongConsumer steps) {
    return new Glob(pattern, flags, steps);
  }

  /** Whether the pattern matches only one text. */
  public boolean isLiteral() {
    return nodes.stream().allMatch(GlobNode.Literal.class::isInstance);
  }

  /** Returns the length in bytes of every match that starts at this index. */
  public BitSet matchLengths(String text, int start) {
    return new Run(text, start).follow(nodes, only(0));
  }

  private void count(long work) {
    comparisons += work;
    if (comparisons >= COMPARISONS_PER_STEP) {
      long due = comparisons / COMPARISONS_PER_STEP;
      comparisons = 0;
      steps.accept(due);
    }
  }

  private static BitSet only(int place) {
    var places = new BitSet();
    places.set(place);
    return places;
  }

  /** One attempt. A place is a distance in bytes from where it starts. */
  private final class Run {
    private final String text;
    private final int start;
    private final int end;
    private final boolean utf8 = flags.contains(Flag.UTF8);
    private @Nullable IdentityHashMap<GlobNode.Group, Map<Integer, BitSet>> known;

    Run(String text, int start) {
      this.text = text;
      this.start = start;
      this.end = text.length() - start;
    }

    BitSet follow(List<GlobNode> sequence, BitSet from) {
      BitSet places = from;
      for (int i = 0; i < sequence.size() && !places.isEmpty(); i++) {
        GlobNode node = sequence.get(i);
        var next = new BitSet();
        for (int place = places.nextSetBit(0); place >= 0; place = places.nextSetBit(place + 1)) {
          count(1);
          advance(node, place, next);
        }
        places = next;
      }
      return places;
    }

    private void advance(GlobNode node, int place, BitSet next) {
      if (node instanceof GlobNode.Group group) {
        next.or(group(group, place));
      } else if (node instanceof GlobNode.Anything) {
        anything(place, next);
      } else if (place < end && accepts(node, place)) {
        next.set(after(place));
      }
    }

    private boolean accepts(GlobNode node, int place) {
      int actual = utf8 ? Utf8.codePointAt(text, start + place) : text.charAt(start + place);
      if (node instanceof GlobNode.Literal literal) {
        return literal.character() == actual || fold(literal.character()) == fold(actual);
      }
      return isWild(place) && ((GlobNode.OneOf) node).members().test(actual);
    }

    private void anything(int from, BitSet next) {
      if (next.get(from) || isHiddenStart(from)) {
        return;
      }
      int place = from;
      next.set(place);
      while (place < end && isWild(place)) {
        place = after(place);
        next.set(place);
      }
      count(place - from);
    }

    private BitSet group(GlobNode.Group group, int place) {
      if (known == null) {
        known = new IdentityHashMap<>();
      }
      Map<Integer, BitSet> byPlace = known.computeIfAbsent(group, unused -> new HashMap<>());
      BitSet reached = byPlace.get(place);
      if (reached == null) {
        reached = evaluate(group, place);
        byPlace.put(place, reached);
      }
      // Charged by size, which also bounds the memory that is kept.
      count(1 + reached.length() / 8);
      return reached;
    }

    private BitSet evaluate(GlobNode.Group group, int place) {
      BitSet reached = once(group, only(place));
      if (group.kind() == '!') {
        var others = new BitSet();
        anything(place, others);
        others.andNot(reached);
        return others;
      }
      BitSet fresh = group.kind() == '*' || group.kind() == '+' ? reached : new BitSet();
      while (!fresh.isEmpty()) {
        fresh = once(group, fresh);
        fresh.andNot(reached);
        reached.or(fresh);
        count(fresh.length() / Long.SIZE);
      }
      if (group.kind() == '*' || group.kind() == '?') {
        reached.set(place);
      }
      return reached;
    }

    private BitSet once(GlobNode.Group group, BitSet from) {
      var reached = new BitSet();
      group.alternatives().forEach(alternative -> reached.or(follow(alternative, from)));
      return reached;
    }

    private int after(int place) {
      return place + (utf8 ? Utf8.width(text, start + place) : 1);
    }

    private int fold(int character) {
      boolean folds = flags.contains(Flag.IGNORE_CASE) && (utf8 || character < 0x80);
      return folds ? Character.toLowerCase(character) : character;
    }

    private boolean isWild(int place) {
      return !isHiddenStart(place)
          && !(text.charAt(start + place) == '/' && flags.contains(Flag.PATHNAME));
    }

    private boolean isHiddenStart(int place) {
      return start + place == 0 && text.startsWith(".") && flags.contains(Flag.PERIOD);
    }
  }
}
