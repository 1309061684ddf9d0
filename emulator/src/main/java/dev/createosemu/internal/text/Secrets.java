package dev.createosemu.internal.text;

import dev.createosemu.internal.text.ValueFinder.Found;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The one rule for what recordings, the journal, logs and failure reports hide: each known value of
 * eight bytes or more, in any {@link Encoding}, and whatever has the form of a credential. Strings
 * are byte strings unless a method says text. Thread-safe.
 */
public final class Secrets {
  public static final String MASK = "***";

  private static final Pattern CREDENTIAL_NAME =
      Pattern.compile("(?i)key|token|secret|pass|credential|auth|private|pem");
  private static final Pattern CREDENTIAL_HEADER =
      Pattern.compile("(?i)(proxy-)?authorization|(set-)?cookie|x-.*-(key|token)");
  private static final Pattern RANDOM_WORD = Pattern.compile("(?=.*[a-z])(?=.*[A-Z])[\\w-]{20,}");
  private static final Pattern SCHEME = Pattern.compile("(?i)^(Bearer|Basic) +");

  /** Each is sought only where its first letters are, which is many times faster. */
  private static final Map<String, Pattern> FORMS =
      Map.ofEntries(
          token("skp_", "[\\w-]{5,}+"),
          token("gh", "[pousr]_\\w{20,}+"),
          token("github_pat_", "\\w{20,}+"),
          token("glpat-", "[\\w-]{20,}+"),
          token("sk-", "(?=[\\w-]*\\d)[\\w-]{20,}+"),
          token("sk_", "(?:live|test)_\\w{16,}+"),
          token("xox", "[abprs]-[\\w-]{10,}+"),
          token("npm_", "[A-Za-z0-9]{36}"),
          token("pypi-", "AgE[\\w-]{20,}+"),
          token("hf_", "[A-Za-z0-9]{30,}+"),
          token("AKIA", "[A-Z0-9]{16}"),
          token("AIza", "[\\w-]{35}"),
          token(
              "-----BEGIN ",
              "[A-Z ]*PRIVATE KEY-----[\\w\\s+/=\\\\]{32,}+(?:-----END [A-Z ]+-----)?"),
          // Neither the bytes of a compiled file nor the word that manuals use are a password.
          Map.entry(
              "://",
              Pattern.compile(
                  "://[!-~\\x80-\\xff&&[^/:@\"']]*+:(?!(?i:password)@)([!-~\\x80-\\xff&&[^/@\"'$*{<]]++)@")));

  private final long mostBytes;

  /** The least recently given come first. */
  private final Map<String, Known> known = new LinkedHashMap<>();

  /** Those from before a restart, until they are given again. */
  private final Fingerprints earlier = new Fingerprints();

  private final Set<String> unindexed = new HashSet<>();
  private ValueFinder finder = new ValueFinder();
  private long count;
  private long bytes;

  /** How surely a value is a secret of the caller's. */
  public enum Rank {
    /** One of {@code envs} with a name that says nothing, or what only may be a credential. */
    ORDINARY,
    /** A credential in a header or an argument, which the guest itself may have issued. */
    HANDED_OVER,
    /** It has the form of a credential, or is one of {@code envs} that is named as one. */
    CERTAIN
  }

  private record Known(long number, Rank rank) {}

  /** Past this many bytes, it forgets the values that were given longest ago. */
  public Secrets(long mostBytes) {
    this.mostBytes = mostBytes;
  }

  public static boolean isCredentialHeader(String name) {
    return CREDENTIAL_HEADER.matcher(name).matches();
  }

  public static boolean isNamedAsCredential(String name) {
    return CREDENTIAL_NAME.matcher(name).find();
  }

  /** Whether the only word of a file is more likely a token than a version or a checksum. */
  public static boolean isLikelyToken(String path, String word) {
    return isNamedAsCredential(path) || RANDOM_WORD.matcher(word).matches();
  }

  /** Whether some of it has the form of a credential. */
  public static boolean holdsForm(String data) {
    return !formsIn(data).isEmpty();
  }

  /** Returns a header's value without the word for its scheme. */
  public static String credentialIn(String header) {
    return SCHEME.matcher(header.strip()).replaceFirst("");
  }

  public void addCredential(String value) {
    add(value, Rank.HANDED_OVER);
  }

  /** Adds the values of {@code envs}, which are text. */
  public void addEnvs(Map<String, String> envs) {
    envs.forEach((name, value) -> addVariable(name, Bytes.fromText(value)));
  }

  /** Adds the credentials among a request's headers, which are text. */
  public void addHeaders(List<Map.Entry<String, String>> headers) {
    for (Map.Entry<String, String> header : headers) {
      if (isCredentialHeader(header.getKey())) {
        addCredential(Bytes.fromText(credentialIn(header.getValue())));
      }
    }
  }

  /** Adds the value of one of {@code envs}. */
  public void addVariable(String name, String value) {
    boolean isCredential = isNamedAsCredential(name);
    if (add(value, isCredential ? Rank.CERTAIN : Rank.ORDINARY)) {
      addCredentialsIn(value);
      if (isCredential) {
        // A shell splits it at its line breaks, and a logger starts each line anew.
        value.lines().forEach(line -> add(line.strip(), Rank.ORDINARY));
      }
    }
  }

  /**
   * Adds the credentials that can be told in what a caller has sent, and returns those that have no
   * form of their own.
   */
  public List<String> addCredentialsIn(String data) {
    for (Found each : formsIn(data)) {
      // The password in a URL may be short. It is then hidden only there.
      keep(each.value(), Rank.CERTAIN);
      add(Credentials.unescaped(each.value()), Rank.CERTAIN);
    }
    List<String> handedOver = Credentials.handedOverIn(data);
    handedOver.forEach(this::addCredential);
    return handedOver;
  }

  /** Adds an input or an upload that is one word like a token, and returns that word. */
  public List<String> addLoneWord(String data) {
    List<String> words = Credentials.loneWordOf(data);
    words.forEach(word -> add(word, Rank.ORDINARY));
    return words;
  }

  /** Returns how many values it has come to know, which serves as a point in time. */
  public synchronized long count() {
    return count;
  }

  public synchronized boolean knewBy(String value, long time) {
    Known it = known.get(value);
    return it != null && it.number <= time;
  }

  /** Takes a value that was found. */
  public synchronized Rank rankOf(String value) {
    Known it = known.get(value);
    return value.length() < ValueFinder.SHORTEST
        ? Rank.ORDINARY
        : it == null ? Rank.CERTAIN : it.rank;
  }

  /** A value in a save. */
  public sealed interface Saved {
    Fingerprint fingerprint();
  }

  private record Whole(String value, Rank rank) implements Saved {
    @Override
    public Fingerprint fingerprint() {
      return Fingerprint.of(value);
    }
  }

  /** A value that has been on a disk. */
  public record Hashed(Fingerprint fingerprint) implements Saved {}

  public synchronized List<Saved> save() {
    return Stream.<Saved>concat(
            earlier.oldestFirst().stream().map(Hashed::new),
            known.entrySet().stream()
                .filter(each -> each.getKey().length() >= ValueFinder.SHORTEST)
                .map(each -> new Whole(each.getKey(), each.getValue().rank)))
        .toList();
  }

  public synchronized void restore(List<Saved> saved) {
    for (Saved each : saved) {
      if (each instanceof Whole whole) {
        keep(whole.value, whole.rank);
      } else {
        earlier.add(each.fingerprint());
        bytes += weightOf(each.fingerprint().plain().length());
      }
    }
    known.keySet().forEach(this::forgetFingerprintOf);
  }

  public synchronized List<String> values() {
    return List.copyOf(known.keySet());
  }

  /** Returns each place that is to be hidden. They may overlap. */
  public synchronized List<Found> find(String data) {
    unindexed.forEach(finder::add);
    unindexed.clear();
    List<Found> all = finder.find(data, found -> true);
    all.addAll(earlier.find(data));
    all.addAll(formsIn(data));
    return all;
  }

  public String mask(String data) {
    return ValueFinder.replace(data, ValueFinder.apart(find(data)), found -> MASK);
  }

  public String maskText(String text) {
    String data = Bytes.fromText(text);
    String masked = mask(data);
    return masked.equals(data) ? text : Bytes.toText(masked);
  }

  private boolean add(String value, Rank rank) {
    return value.length() >= ValueFinder.SHORTEST && keep(value, rank);
  }

  /** Returns whether it is new. */
  private synchronized boolean keep(String value, Rank rank) {
    Known before = known.remove(value);
    if (before == null) {
      known.put(value, new Known(++count, rank));
      unindexed.add(value);
      bytes += weightOf(value.length());
      forgetFingerprintOf(value);
    } else {
      known.put(value, new Known(before.number, Collections.max(List.of(before.rank, rank))));
    }
    if (bytes > mostBytes) {
      forgetOlderHalf();
    }
    return before == null;
  }

  private void forgetFingerprintOf(String value) {
    earlier.of(value).ifPresent(this::forget);
  }

  private void forget(Fingerprint print) {
    earlier.remove(print);
    bytes -= weightOf(print.plain().length());
  }

  private void forgetOlderHalf() {
    earlier.oldestFirst().stream().takeWhile(any -> bytes > mostBytes / 2).forEach(this::forget);
    for (var each = known.keySet().iterator(); bytes > mostBytes / 2 && known.size() > 1; ) {
      bytes -= weightOf(each.next().length());
      each.remove();
    }
    finder = new ValueFinder();
    unindexed.clear();
    unindexed.addAll(known.keySet());
  }

  /** Its spellings take far more room than it does. */
  private static long weightOf(int length) {
    return 1024 + 16L * length;
  }

  private static List<Found> formsIn(String data) {
    List<Found> all = new ArrayList<>();
    FORMS.forEach(
        (start, form) -> {
          for (int at = data.indexOf(start); at >= 0; at = data.indexOf(start, at + 1)) {
            Matcher it = form.matcher(data).useTransparentBounds(true).region(at, data.length());
            if (it.lookingAt()) {
              all.add(new Found(it.start(1), it.end(1), it.group(1), Encoding.PLAIN));
            }
          }
        });
    return all;
  }

  private static Map.Entry<String, Pattern> token(String start, String rest) {
    return Map.entry(start, Pattern.compile("(?<![A-Za-z0-9])(" + start + rest + ")"));
  }
}
