package dev.createosemu.internal.recording.call;

import dev.createosemu.internal.recording.call.Call.Variable;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Encoding;
import dev.createosemu.internal.text.ValueFinder;
import dev.createosemu.internal.text.ValueFinder.Found;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells the values of one world that change from run to run, and names them. Thread-safe. */
public final class Variables {
  static final String ADDRESS = "address";
  static final String CHECKSUM = "checksum";

  private static final String ULID =
      "(?!\\d{26})0(?:[0-9A-HJKMNP-TV-Z]{25}|[0-9a-hjkmnp-tv-z]{25})";

  /** A named world's name, which is in its key and in its public URLs. */
  private static final String WORLD = "[0-9a-f]{12}";

  /**
   * Each match lies within one word of at least {@link #SHORTEST_ID} letters, digits and dashes.
   */
  private static final Pattern ID =
      Pattern.compile(
          "(?<![A-Za-z0-9])(?:(?<uuid>\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})|"
              + ULID
              + "|emulator-world-"
              + WORLD
              + "-[0-9a-f]{32}"
              + "|skp_sb_[\\w-]{43}|(?:proc|pty|cp)_[\\w-]{22})(?![A-Za-z0-9])");

  private static final int SHORTEST_ID = 25;

  /** The part of a public URL that names the emulator or its world, in each of its two forms. */
  private static final Pattern ORIGIN =
      Pattern.compile(
          "(?<=://)[^\\s/\"']++(?:/_worlds/"
              + WORLD
              + ")?(?=/_ingress/)|(?<=-(?:\\d{1,5}|<port>)\\.)(?:localhost:\\d++|world-"
              + WORLD
              + "(?:\\.localhost:\\d++)?)");

  private final Set<String> varyingEnvs = new HashSet<>();
  private final List<Pattern> varyingPatterns = new ArrayList<>();
  private final Map<String, Variable> byValue = new HashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();

  /** Values that have no form, but are renamed wherever they are; with their kinds. */
  private final Map<String, String> declared = new HashMap<>();

  private final ValueFinder declaredFinder = new ValueFinder();

  /** Ids that a guest made. They come back the same in a replay, so they are no variables. */
  private final Set<String> madeByGuests = new HashSet<>();

  /** Each entry is the name of one of {@code envs} if it could be, and otherwise a pattern. */
  public Variables(List<String> varying) {
    for (String each : varying) {
      if (each.matches("[A-Za-z_]\\w*")) {
        varyingEnvs.add(each);
      } else {
        varyingPatterns.add(Pattern.compile(Bytes.fromText(each)));
      }
    }
  }

  public boolean isVarying(String env) {
    return varyingEnvs.contains(env);
  }

  /** Has a value renamed from now on, wherever it is sent. */
  public synchronized void declare(String kind, String value) {
    if (declared.putIfAbsent(value, kind) == null) {
      declaredFinder.add(value);
    }
  }

  /** Notes the ids in a guest's output that no caller has sent. */
  public synchronized void noteOutput(String data) {
    idsIn(
        data,
        (kind, found) -> {
          if (!byValue.containsKey(found.value())) {
            madeByGuests.add(found.value());
          }
        });
  }

  /** Whether a variable's value is really at a place, and not the start of a longer address. */
  public static boolean isWhole(Found found, String data) {
    return !found.value().matches("[\\d.]+")
        || !(isDigit(data, found.start() - 1) || isDigit(data, found.end()));
  }

  /**
   * Whether a place may hold an address or a usual port of the guest's own, and not the variable.
   */
  public static boolean mayBeChance(Variable variable, Found found, String data) {
    boolean isInPublicUrl =
        found.encoding() != Encoding.PLAIN
            || data.startsWith("/_ingress/", found.end())
            || data.startsWith(".", found.start() - 1);
    return variable.name().startsWith(ADDRESS)
        || (Origins.isOrigin(variable.name())
            && variable.value().matches("[^-]*:\\d{1,4}")
            && !isInPublicUrl);
  }

  synchronized Variable of(String kind, String value) {
    // Short values are equal by chance, which must tie no two variables together.
    return value.length() < ValueFinder.SHORTEST
        ? fresh(kind, value)
        : byValue.computeIfAbsent(value, unused -> fresh(kind, value));
  }

  /** Returns a new name for a value that may repeat in one run and not in another. */
  synchronized Variable newName(String kind, String value) {
    declare(kind, value);
    Variable named = fresh(kind, value);
    byValue.put(value, named);
    return named;
  }

  boolean areIn(String data) {
    return !replace(data, (variable, how) -> "").equals(data);
  }

  /** Returns the data with what the function makes of each variable in it. */
  synchronized String replace(String data, BiFunction<Variable, Encoding, String> with) {
    Map<String, String> kinds = new HashMap<>();
    List<Found> places =
        declaredFinder.find(data, it -> !it.encoding().isBase64() && isWhole(it, data));
    BiConsumer<String, Found> note =
        (kind, found) -> {
          if (!madeByGuests.contains(found.value())) {
            kinds.put(found.value(), kind);
            places.add(found);
          }
        };
    idsIn(data, note);
    if (data.contains("/_ingress/") || data.contains(".localhost:") || data.contains(".world-")) {
      ORIGIN
          .matcher(data)
          .results()
          .forEach(it -> note.accept(Origins.kindOf(it.group()), foundAt(it)));
    }
    for (Pattern pattern : varyingPatterns) {
      pattern
          .matcher(data)
          .results()
          .filter(it -> it.end() > it.start())
          .forEach(it -> note.accept("varying", foundAt(it)));
    }
    return ValueFinder.replace(
        data,
        ValueFinder.apart(places),
        it -> {
          String kind = kinds.getOrDefault(it.value(), declared.getOrDefault(it.value(), ""));
          return with.apply(of(kind, it.value()), it.encoding());
        });
  }

  private Variable fresh(String kind, String value) {
    return new Variable(kind + ":" + counts.merge(kind, 1, Integer::sum), value);
  }

  private static void idsIn(String data, BiConsumer<String, Found> each) {
    Matcher id = ID.matcher(data);
    int start = 0;
    for (int i = 0; i <= data.length(); i++) {
      char c = i < data.length() ? data.charAt(i) : ' ';
      if (c >= 128 || !(Character.isLetterOrDigit(c) || c == '-' || c == '_')) {
        if (i - start >= SHORTEST_ID) {
          for (id.region(start, i); id.find(); ) {
            each.accept(id.group("uuid") == null ? "id" : "uuid", foundAt(id));
          }
        }
        start = i + 1;
      }
    }
  }

  private static Found foundAt(MatchResult match) {
    return new Found(match.start(), match.end(), match.group(), Encoding.PLAIN);
  }

  private static boolean isDigit(String data, int at) {
    return at >= 0 && at < data.length() && data.charAt(at) >= '0' && data.charAt(at) <= '9';
  }
}
