package dev.createosemu.internal.recording.record;

import dev.createosemu.internal.recording.Event;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.call.Archives;
import dev.createosemu.internal.recording.call.Call;
import dev.createosemu.internal.recording.call.Call.Variable;
import dev.createosemu.internal.recording.call.Calls;
import dev.createosemu.internal.recording.call.Digests;
import dev.createosemu.internal.recording.call.Placeholders;
import dev.createosemu.internal.recording.call.Unpacked;
import dev.createosemu.internal.recording.call.Variables;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Encoding;
import dev.createosemu.internal.text.Secrets;
import dev.createosemu.internal.text.Text;
import dev.createosemu.internal.text.ValueFinder;
import dev.createosemu.internal.text.ValueFinder.Found;
import java.util.ArrayList;
import java.util.Base64;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Puts placeholders for the secrets and the variables in one machine's entries, in their order. */
final class Masker {
  private static final Set<Kind> STREAMS = EnumSet.of(Kind.STDOUT, Kind.STDERR, Kind.DATA);

  private final Secrets secrets;
  private final Digests digests;
  private final BiConsumer<Entry, String> warnings;

  /** By value, the variables that the machine could have learnt so far. */
  private final Map<String, Variable> told = new HashMap<>();

  private final ValueFinder toldFinder = new ValueFinder();
  private final Set<Variable> tooShortToFind = new LinkedHashSet<>();

  /** By their first and by their last bytes, which is how programs shorten an id. */
  private final Map<String, Variable> byEnd = new HashMap<>();

  private final ValueFinder endFinder = new ValueFinder();

  /** Checksums of several uploads, which need not be equal in another run. */
  private final Set<String> ambiguous = new HashSet<>();

  /**
   * For the last piece of a stream all of it, and for the others nothing: it may be one archive.
   */
  private final Map<Entry, String> wholeStreams = new HashMap<>();

  private boolean knowsCredential;

  private record StreamOf(Entry opener, Kind kind) {}

  Masker(Calls calls, BiConsumer<Entry, String> warnings) {
    this.secrets = calls.secrets();
    this.digests = calls.digests();
    this.warnings = warnings;
  }

  void tell(Entry entry) {
    knowsCredential |= entry.call != null && entry.call.givesCredential();
    for (Variable each : entry.call == null ? List.<Variable>of() : entry.call.variables()) {
      if (each.value().length() < ValueFinder.SHORTEST) {
        tooShortToFind.add(each);
      } else {
        tell(each);
      }
    }
  }

  /** Returns the parts that a program may print alone, such as the host of a named world's URL. */
  private static List<String> endsOf(Variable variable) {
    String value = variable.value();
    int length = ValueFinder.SHORTEST;
    if (variable.isRandom()) {
      return List.of(value.substring(0, length), value.substring(value.length() - length));
    }
    int path = variable.name().startsWith("origin") ? value.indexOf('/') : -1;
    return path < length ? List.of() : List.of(value.substring(0, path));
  }

  private void tell(Variable variable) {
    String value = variable.value();
    Variable before = told.put(value, variable);
    if (before == null) {
      toldFinder.add(value);
      for (String end : endsOf(variable)) {
        if (byEnd.put(end, variable) == null) {
          endFinder.add(end);
        }
      }
    } else if (variable.isChecksum() && !variable.equals(before)) {
      ambiguous.add(value);
    }
  }

  /** Moves the start of a value or a character that two pieces of a stream share to the second. */
  void keepValuesWhole(List<Entry> entries) {
    var variables = new ValueFinder();
    Set<String> values = new HashSet<>(told.keySet());
    Map<StreamOf, List<Entry>> streams = new HashMap<>();
    for (Entry entry : entries) {
      if (entry.call != null) {
        entry.call.variables().forEach(each -> values.add(each.value()));
      } else if (entry.opener != null && STREAMS.contains(entry.kind)) {
        streams
            .computeIfAbsent(new StreamOf(entry.opener, entry.kind), unused -> new ArrayList<>())
            .add(entry);
      }
    }
    values.forEach(variables::add);
    streams.values().stream()
        .filter(pieces -> pieces.size() > 1)
        .forEach(pieces -> recut(pieces, variables));
  }

  Event eventOf(Entry entry, int opener, long waitMillis, long quietSeconds) {
    tell(entry);
    Map<String, String> assumes = new TreeMap<>();
    Map<String, String> results = new TreeMap<>(entry.results);
    results.replaceAll((name, value) -> Event.isData(name) ? mask(value, entry, assumes) : value);
    Call call = entry.call;
    if (call == null) {
      String data = entry.data.toString();
      String text =
          entry.kind.hasData()
              ? mask(data, wholeStreams.getOrDefault(entry, data), entry, assumes)
              : data;
      return new Event(
          entry.kind,
          opener,
          text,
          Map.of(),
          "",
          List.of(),
          entry.shared,
          results,
          assumes,
          waitMillis,
          quietSeconds);
    }
    Map<String, String> details = new LinkedHashMap<>(call.details());
    details.replaceAll((name, value) -> secrets.mask(value));
    List<String> names = call.variables().stream().map(Variable::name).toList();
    String text = secrets.mask(call.text());

    return new Event(
        entry.kind,
        opener,
        text,
        details,
        call.key(),
        names,
        entry.shared,
        results,
        assumes,
        0,
        quietSeconds);
  }

  private void recut(List<Entry> pieces, ValueFinder variables) {
    String whole = pieces.stream().map(piece -> piece.data).collect(Collectors.joining());
    List<Found> places = secrets.find(whole);
    places.addAll(variables.find(whole, any -> true));
    requireNoneWrapped(whole, places, pieces.get(0));
    var inside = new BitSet();
    places.forEach(found -> inside.set(found.start() + 1, found.end()));
    int start = 0;
    int end = 0;
    for (Entry piece : pieces) {
      end += piece.data.length();
      int cut = end;
      while (cut > start
          && cut < whole.length()
          && (inside.get(cut) || (end - cut < 3 && (whole.charAt(cut) & 0xc0) == 0x80))) {
        cut--;
      }
      piece.data.replace(0, piece.data.length(), whole.substring(start, cut));
      start = cut;
      wholeStreams.put(piece, end == whole.length() ? whole : "");
    }
  }

  private String mask(String data, Entry entry, Map<String, String> assumes) {
    return mask(data, data, entry, assumes);
  }

  private String mask(String original, String whole, Entry entry, Map<String, String> assumes) {
    String data = Placeholders.escape(original);
    List<Found> places = secrets.find(data);
    requireNoneWrapped(data, places, entry);
    Unpacked packed = Unpacked.from(whole);
    requireNoneHidden(whole, packed, entry);
    // What the guest printed before any caller gave it is its own, unless it is a credential.
    places.removeIf(
        it ->
            !secrets.knewBy(it.value(), entry.secretsKnown)
                && secrets.rankOf(it.value()) != Secrets.Rank.CERTAIN);
    places.addAll(toldFinder.find(data, it -> Variables.isWhole(it, data)));
    tooShortToFind.stream().filter(it -> isIn(original, it)).forEach(it -> assume(it, assumes));
    boolean isText = places.isEmpty() || Bytes.isText(original);
    List<Found> apart = ValueFinder.apart(isText ? withWholeBase64(places, data) : places);
    String rest = ValueFinder.replace(data, apart, found -> " ");
    for (Variable each : outOfReach(whole, rest, packed.members())) {
      assume(each, assumes);
      warnings.accept(
          entry,
          "its output holds "
              + each.name()
              + " in part or in an archive, and so fits only a run in which that has the same"
              + " value");
    }
    return ValueFinder.replace(
        data,
        apart,
        found -> {
          if (found.value().isEmpty()) {
            String plain =
                Bytes.toString(
                    Base64.getDecoder().decode(data.substring(found.start(), found.end())));
            return Placeholders.base64Of(mask(plain, entry, assumes));
          }
          Variable variable = told.get(found.value());
          if (variable == null) {
            return Placeholders.of(nameOfSecret(found.value(), entry), found.encoding());
          }
          // Lengths and checksums around it may depend on it, or it may only look like the
          // variable.
          if (!isText
              || ambiguous.contains(found.value())
              || found.encoding().isBase64()
              || Variables.mayBeChance(variable, found, data)) {
            assume(variable, assumes);
          }
          return Placeholders.of(variable.name(), found.encoding());
        });
  }

  /** An archive's size counts only as a word, since its digits are in many a longer number. */
  private static boolean isIn(String data, Variable shortOne) {
    String value = shortOne.value();
    return !value.isEmpty()
        && data.contains(value)
        && (!shortOne.isChecksum() || Pattern.compile("\\b" + value + "\\b").matcher(data).find());
  }

  /**
   * Returns the variables that no placeholder can stand for. The rest is the data without those.
   */
  private Set<Variable> outOfReach(String data, String rest, List<Archives.Member> members) {
    Set<Variable> all = new LinkedHashSet<>();
    // An uploaded archive that comes back may have been packed anew.
    Variable uploaded = members.isEmpty() ? null : told.get(Digests.checksum("SHA-256", data));
    if (uploaded != null) {
      all.add(uploaded);
    }
    endFinder.find(rest, any -> true).forEach(found -> all.add(byEnd.get(found.value())));
    for (Archives.Member member : members) {
      for (String part : List.of(member.name(), member.content())) {
        toldFinder
            .find(part, it -> Variables.isWhole(it, part))
            .forEach(found -> all.add(told.get(found.value())));
      }
    }
    return all;
  }

  /** Adds a place, with no value, for all the base64 around a variable, to be encoded anew. */
  private List<Found> withWholeBase64(List<Found> places, String data) {
    List<Found> all = new ArrayList<>(places);
    int end = 0;
    for (Found each : ValueFinder.apart(places)) {
      if (each.encoding().isBase64() && told.containsKey(each.value()) && each.start() >= end) {
        int start = each.start();
        while (start > 0 && isBase64(data.charAt(start - 1))) {
          start--;
        }
        for (end = each.start(); end < data.length() && isBase64(data.charAt(end)); ) {
          end++;
        }
        end += data.startsWith("==", end) ? 2 : data.startsWith("=", end) ? 1 : 0;
        if (end >= each.end() && isBase64Of(data.substring(start, end), each.value())) {
          all.add(new Found(start, end, "", Encoding.PLAIN));
        }
      }
    }
    return all;
  }

  private static boolean isBase64Of(String text, String value) {
    try {
      byte[] plain = Base64.getDecoder().decode(text);
      return Base64.getEncoder().encodeToString(plain).equals(text)
          && Bytes.toString(plain).contains(value);
    } catch (IllegalArgumentException isNone) {
      return false;
    }
  }

  private static boolean isBase64(char c) {
    return (c < 128 && Character.isLetterOrDigit(c)) || c == '+' || c == '/';
  }

  private String nameOfSecret(String value, Entry entry) {
    if (!secrets.knewBy(value, entry.secretsKnown)) {
      warnings.accept(
          entry, "its output holds a credential that no call had given, which is masked");
    }
    return Placeholders.SECRET + digests.of(value);
  }

  private void assume(Variable variable, Map<String, String> assumes) {
    assumes.put(variable.name(), digests.of(variable.value()));
  }

  /** {@code base64} and {@code xxd -p} break their lines, which a placeholder could not redo. */
  private void requireNoneWrapped(String data, List<Found> places, Entry entry) {
    if (data.indexOf('\n') >= 0) {
      Predicate<Found> isEncoded =
          it -> it.encoding().isBase64() || it.encoding().name().endsWith("HEX");
      String rest = ValueFinder.replace(data, ValueFinder.apart(places), found -> Secrets.MASK);
      if (secrets.find(rest.replace("\n", "").replace("\r", "")).stream().anyMatch(isEncoded)) {
        throw unmasked(entry, "encoded and broken over lines");
      }
    }
  }

  private void requireNoneHidden(String data, Unpacked packed, Entry entry) {
    if (knowsCredential && !packed.unreadable().isEmpty()) {
      String name = secrets.maskText(Bytes.toText(packed.unreadable().get(0)));
      throw new Encoder.UnmaskedException(
          "the sandbox was given a credential, and what "
              + Encoder.describe(entry, secrets)
              + " gave cannot be searched for it: "
              + (name.isEmpty() ? "it" : Text.quote(name))
              + " is damaged, unpacks to over 128 MiB, or is not packed with gzip, bzip2, xz or"
              + " zip");
    }
    for (Archives.Member member : packed.members()) {
      if (secrets.find(member.content()).stream()
          .anyMatch(
              it ->
                  secrets.rankOf(it.value()) != Secrets.Rank.ORDINARY
                      && !isExample(it, member.content(), entry)
                      && !data.contains(it.value()))) {
        throw unmasked(
            entry, "compressed, in " + Text.quote(secrets.maskText(Bytes.toText(member.name()))));
      }
    }
  }

  /** The sources of pip and of many libraries show URLs with passwords, which no call has given. */
  private boolean isExample(Found found, String content, Entry entry) {
    return content.startsWith("@", found.end())
        && !secrets.knewBy(found.value(), entry.secretsKnown);
  }

  private Encoder.UnmaskedException unmasked(Entry entry, String how) {
    return new Encoder.UnmaskedException(
        "what "
            + Encoder.describe(entry, secrets)
            + " gave holds a secret that cannot be masked: it is "
            + how);
  }
}
