package dev.createosemu.internal.recording.call;

import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.call.Call.Variable;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Encoding;
import dev.createosemu.internal.text.Secrets;
import dev.createosemu.internal.text.ValueFinder;
import java.util.Base64;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Puts one {@link Call} together. Each part that it is given decides what the call matches. */
final class CallBuilder {
  /** Credentials are handed over in small files, and the search for them is slow. */
  private static final int LONGEST_SEARCHED = 1 << 16;

  private static final List<String> CHECKSUMS = List.of("SHA-256", "MD5", "SHA-1", "SHA-512");

  private final Kind kind;
  private final Variables variables;
  private final Secrets secrets;
  private final Digests digests;
  private final Map<Variable, Integer> places = new LinkedHashMap<>();
  private final Map<String, String> details = new LinkedHashMap<>();
  private final StringBuilder matched = new StringBuilder();
  private String text = "";
  private boolean givesCredential;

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
    loneWord(text, start);
    members.orElse(List.of()).stream()
        .filter(each -> Secrets.isNamedAsCredential(each.name()))
        .forEach(each -> loneWord(each.name(), each.content()));
    var content = new StringBuilder();
    for (Archives.Member each : members.orElse(List.of(new Archives.Member("", rest, start)))) {
      content.append(digests.of(numbered(each.name()))).append(each.mode());
      content.append(digests.of(numbered(each.content())));
    }
    digest(name, content.toString());
    // Most requests hold an id, and few are kept as files.
    if (rest.isEmpty()
        && (Archives.startsOne(start) || (kind != Kind.REQUEST && variables.areIn(start)))) {
      nameChecksums(start);
    }
    return this;
  }

  /** Has data masked if it is one word, as a token is that has a file or an input of its own. */
  CallBuilder loneWord(String path, String data) {
    for (String word : secrets.addLoneWord(data)) {
      deriveIfVarying(word);
      if (!variables.areIn(word) && Secrets.isLikelyToken(path, word)) {
        credential(word);
      }
    }
    return this;
  }

  void credential(String value) {
    secrets.addCredential(value);
    givesCredential |= value.length() >= ValueFinder.SHORTEST;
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
        kind,
        text,
        details,
        digests.of(matched.toString()),
        List.copyOf(places.keySet()),
        givesCredential);
  }

  /** Lets later calls and outputs name the checksums of content whose bytes may differ. */
  private void nameChecksums(String content) {
    byte[] bytes = Bytes.toArray(content);
    List<byte[]> checksums = CHECKSUMS.stream().map(it -> Digests.named(it).digest(bytes)).toList();
    Consumer<String> name = value -> placeOf(variables.newName(Variables.CHECKSUM, value));
    checksums.stream().map(HexFormat.of()::formatHex).forEach(name);
    if (Archives.startsOne(content)) {
      checksums.stream().map(Base64.getEncoder()::encodeToString).forEach(name);
      name.accept(Integer.toString(bytes.length));
    }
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
    String searched = value.substring(0, Math.min(value.length(), LONGEST_SEARCHED));
    List<String> handedOver = secrets.addCredentialsIn(searched);
    handedOver.forEach(this::deriveIfVarying);
    givesCredential = givesCredential || !handedOver.isEmpty() || Secrets.holdsForm(searched);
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
