package dev.createosemu.internal.text;

import dev.createosemu.internal.text.ValueFinder.Found;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The one rule for what recordings, the journal, logs and failure reports hide: each known value of
 * eight bytes or more, in any {@link Encoding}, and whatever has the form of a credential. Strings
 * are byte strings unless a method says text. Thread-safe.
 */
public final class Secrets {
  public static final String MASK = "***";

  private static final Pattern CREDENTIAL_NAME =
      Pattern.compile("(?i)key|token|secret|pass|credential|auth");
  private static final Pattern CREDENTIAL_HEADER =
      Pattern.compile("(?i)(proxy-)?authorization|(set-)?cookie|x-.*-(key|token)");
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
          Map.entry("://", Pattern.compile("://[^\\s/:@\"']*+:([^\\s/@\"'$*{<]{8,}+)@")));

  /** How a caller hands a credential over, though it may have no form of its own. */
  private static final Pattern HANDED_OVER =
      Pattern.compile(
          "(?:(?:KEY|TOKEN|SECRET|PASSWORD)=[\"']?|--(?:api-key|token|secret|password)[= ]|Bearer )"
              + "([\\w.~+/=-]{8,}+)");

  private final long mostBytes;

  /** The least recently given come first. */
  private final Map<String, Known> known = new LinkedHashMap<>();

  private final Set<String> unindexed = new HashSet<>();
  private ValueFinder finder = new ValueFinder();
  private long count;
  private long bytes;

  private record Known(long number, boolean isCredential) {}

  /** Past this many bytes, it forgets the values that were given longest ago. */
  public Secrets(long mostBytes) {
    this.mostBytes = mostBytes;
  }

  public static boolean isCredentialHeader(String name) {
    return CREDENTIAL_HEADER.matcher(name).matches();
  }

  /** Returns a header's value without the word for its scheme. */
  public static String credentialIn(String header) {
    return SCHEME.matcher(header.strip()).replaceFirst("");
  }

  public void addCredential(String value) {
    add(value, true);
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
    if (add(value, CREDENTIAL_NAME.matcher(name).find())) {
      addCredentialsIn(value);
    }
  }

  /** Adds the credentials that can be told in what a caller has sent. */
  public void addCredentialsIn(String data) {
    formsIn(data).forEach(found -> addCredential(found.value()));
    HANDED_OVER.matcher(data).results().forEach(found -> addCredential(found.group(1)));
  }

  /** Returns how many values it has come to know, which serves as a point in time. */
  public synchronized long count() {
    return count;
  }

  public synchronized boolean knewBy(String value, long time) {
    Known it = known.get(value);
    return it != null && it.number <= time;
  }

  public synchronized boolean isCredential(String value) {
    Known it = known.get(value);
    return it == null || it.isCredential;
  }

  /** A known value in a save. */
  public record Saved(String value, boolean isCredential) {}

  public synchronized List<Saved> save() {
    return known.entrySet().stream()
        .map(each -> new Saved(each.getKey(), each.getValue().isCredential))
        .toList();
  }

  public void restore(List<Saved> saved) {
    saved.forEach(each -> add(each.value, each.isCredential));
  }

  public synchronized List<String> values() {
    return List.copyOf(known.keySet());
  }

  /** Returns each place that is to be hidden. They may overlap. */
  public synchronized List<Found> find(String data) {
    unindexed.forEach(finder::add);
    unindexed.clear();
    List<Found> all = finder.find(data, found -> true);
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

  /** Returns whether it is new. */
  private synchronized boolean add(String value, boolean isCredential) {
    if (value.length() < ValueFinder.SHORTEST) {
      return false;
    }
    Known before = known.remove(value);
    if (before == null) {
      known.put(value, new Known(++count, isCredential));
      unindexed.add(value);
      bytes += weightOf(value);
    } else {
      known.put(value, new Known(before.number, before.isCredential || isCredential));
    }
    if (bytes > mostBytes) {
      forgetOlderHalf();
    }
    return before == null;
  }

  private void forgetOlderHalf() {
    for (var each = known.keySet().iterator(); bytes > mostBytes / 2 && known.size() > 1; ) {
      bytes -= weightOf(each.next());
      each.remove();
    }
    finder = new ValueFinder();
    unindexed.clear();
    unindexed.addAll(known.keySet());
  }

  /** Its spellings take far more room than it does. */
  private static long weightOf(String value) {
    return 1024 + 16L * value.length();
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
