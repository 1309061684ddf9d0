package dev.createosemu.internal.recording.call;

import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.call.Call.Variable;
import dev.createosemu.internal.text.Encoding;
import dev.createosemu.internal.text.Secrets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Puts one {@link Call} together. Each part that it is given decides what the call matches. */
final class CallBuilder {
  /** Credentials are handed over in small files, and the search for them is slow. */
  private static final int LONGEST_SEARCHED = 1 << 16;

  private static final List<String> CHECKSUMS = List.of("SHA-256", "MD5");

  private final Kind kind;
  private final Variables variables;
  private final Secrets secrets;
  private final Digests digests;
  private final Map<Variable, Integer> places = new LinkedHashMap<>();
  private final Map<String, String> details = new LinkedHashMap<>();
  private final StringBuilder matched = new StringBuilder();
  private String text = "";

  CallBuilder(Kind kind, Variables variables, Secrets secrets, Digests digests) {
    this.kind = kind;
    this.variables = variables;
    this.secrets = secrets;
    this.digests = digests;
    match(kind.key());
  }

  CallBuilder text(String value) {
    text = shown(value);
    return this;
  }

  CallBuilder words(List<String> words) {
    words.forEach(word -> match(numbered(word)));
    return text(words.stream().map(CallBuilder::quoted).collect(Collectors.joining(" ")));
  }

  /** Adds a part, unless it has its usual value. */
  CallBuilder detail(String name, Object value, Object usual) {
    return value.equals(usual) ? this : put(name, shown(value.toString()));
  }

  /** Adds a part whose value is kept only as a digest. */
  CallBuilder hidden(String name, String value) {
    return digest(name, numbered(value));
  }

  CallBuilder payload(String name, Payload payload) {
    String start = payload.start();
    String rest = payload.rest();
    Optional<List<Archives.Member>> members =
        rest.isEmpty() ? Archives.membersOf(start) : Optional.empty();
    secrets.addLoneWord(start).forEach(this::deriveIfVarying);
    var content = new StringBuilder();
    for (Archives.Member each : members.orElse(List.of(new Archives.Member("", rest, start)))) {
      content.append(digests.of(numbered(each.name()))).append(each.mode());
      content.append(digests.of(numbered(each.content())));
    }
    return digest(name, content.toString());
  }

  /** Lets later calls and outputs name the checksums of content whose bytes may differ. */
  CallBuilder checksumsOf(Payload payload) {
    String content = payload.start();
    if (payload.size() == content.length()
        && (Archives.startsOne(content) || variables.areIn(content))) {
      for (String algorithm : CHECKSUMS) {
        placeOf(variables.newName(Variables.CHECKSUM, Digests.checksum(algorithm, content)));
      }
    }
    return this;
  }

  /** Adds a part that may have any value. */
  CallBuilder variable(String name, Variable variable) {
    match(placeOf(variable));
    return put(name, Placeholders.of(variable.name(), Encoding.PLAIN));
  }

  /** Lets outputs name a private value as a whole, if it holds a variable. */
  void deriveIfVarying(String value) {
    if (variables.areIn(value)) {
      placeOf(variables.of("env", value));
    }
  }

  Call build() {
    return new Call(
        kind, text, details, digests.of(matched.toString()), List.copyOf(places.keySet()));
  }

  private CallBuilder digest(String name, String value) {
    match(value);
    return put(name, digests.of(value));
  }

  private CallBuilder put(String name, String shown) {
    match(name);
    details.put(name, shown);
    return this;
  }

  private String shown(String value) {
    match(numbered(value));
    return variables.replace(value, (variable, how) -> Placeholders.of(variable.name(), how));
  }

  /** Names each variable by its place in this call, which is the same in every run. */
  private String numbered(String value) {
    secrets
        .addCredentialsIn(value.substring(0, Math.min(value.length(), LONGEST_SEARCHED)))
        .forEach(this::deriveIfVarying);
    return variables.replace(
        Placeholders.escape(value), (variable, how) -> Placeholders.of(placeOf(variable), how));
  }

  private String placeOf(Variable variable) {
    return places.computeIfAbsent(variable, unused -> places.size()).toString();
  }

  private void match(String part) {
    matched.append(part.length()).append(':').append(part);
  }

  private static String quoted(String word) {
    return word.matches("[\\w@%+=:,./-]++") ? word : "'" + word + "'";
  }
}
