package dev.createosemu.internal.simulated.commands.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.format.Utf8;
import dev.createosemu.internal.simulated.commands.regex.Match;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex;
import dev.createosemu.internal.simulated.commands.regex.Search;
import dev.createosemu.internal.text.Bytes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import net.thisptr.jackson.jq.Expression;
import net.thisptr.jackson.jq.PathOutput;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.Version;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.path.Path;
import org.jspecify.annotations.Nullable;

/**
 * The two functions on which the library builds {@code test}, {@code match}, {@code gsub} and the
 * rest. Its own use an engine whose backtracking cannot be counted.
 */
final class RegexFunctions {
  /**
   * Finds each capturing group, and passes over the escapes and brackets that only look like one.
   */
  private static final Pattern GROUP =
      Pattern.compile(
          "(?s)\\\\.|\\[\\^?]?(?:\\[:\\w+:]|\\\\.|[^]])*+]|(\\((?:\\?P?<(\\w+)>|(?!\\?)))");

  private static final int MOST_KEPT = 32;

  private final Meter meter;
  private final Map<List<JsonNode>, Regex> compiled = new HashMap<>();

  RegexFunctions(Meter meter) {
    this.meter = meter;
  }

  /** A group without a name has a null node in its place. */
  private record Regex(
      PosixRegex pattern, List<JsonNode> groupNames, boolean global, boolean skipsEmpty) {}

  void addTo(Builtins builtins) {
    builtins.addPlain("_match_impl/3", this::match);
    builtins.add("_sub_impl/3", this::substitute);
  }

  private JsonNode match(JsonNode in, List<JsonNode> arguments) throws JsonQueryException {
    Regex regex = regex(arguments.get(0), arguments.get(1));
    String bytes = subject(in);
    if (arguments.get(2).asBoolean()) {
      return BooleanNode.valueOf(regex.pattern.foundIn(bytes));
    }
    var offsets = new CharacterOffsets(bytes);
    ArrayNode matches = Values.array();
    PathOutput collector = meter.holding((value, path) -> matches.add(value));
    forEachMatch(
        regex,
        bytes,
        match -> {
          ObjectNode whole = describe(match, 0, offsets);
          ArrayNode captures = whole.putArray("captures");
          for (int group = 1; group <= regex.groupNames.size(); group++) {
            captures.add(
                describe(match, group, offsets)
                    .<JsonNode>set("name", regex.groupNames.get(group - 1)));
          }
          collector.emit(whole, null);
        });
    return matches;
  }

  private static ObjectNode describe(Match match, int group, CharacterOffsets offsets) {
    String bytes = match.groupOrNull(group);
    if (bytes == null) {
      return Values.object().put("offset", -1).putNull("string").put("length", 0);
    }
    String text = Bytes.toText(bytes);
    return Values.object()
        .put("offset", offsets.at(match.start(group)))
        .put("length", text.codePointCount(0, text.length()))
        .put("string", text);
  }

  private void substitute(
      Scope scope,
      List<Expression> arguments,
      JsonNode in,
      @Nullable Path path,
      PathOutput output,
      Version version)
      throws JsonQueryException {
    Builtins.forEachValue(
        scope,
        List.of(arguments.get(0), arguments.get(2)),
        in,
        values ->
            output.emit(
                replace(regex(values.get(0), values.get(1)), in, scope, arguments.get(1)), null));
  }

  private JsonNode replace(Regex regex, JsonNode in, Scope scope, Expression replacement)
      throws JsonQueryException {
    String bytes = subject(in);
    var result = new StringBuilder();
    int[] copied = {0};
    forEachMatch(
        regex,
        bytes,
        match -> {
          result.append(bytes, copied[0], match.start());
          result.append(Bytes.fromText(only(scope, replacement, namedGroups(regex, match))));
          meter.process().checkSize(result.length());
          copied[0] = match.end();
        });
    return TextNode.valueOf(
        Bytes.toText(result.append(bytes, copied[0], bytes.length()).toString()));
  }

  private static ObjectNode namedGroups(Regex regex, Match match) {
    ObjectNode groups = Values.object();
    for (int group = 1; group <= regex.groupNames.size(); group++) {
      JsonNode name = regex.groupNames.get(group - 1);
      String bytes = match.groupOrNull(group);
      if (name.isTextual()) {
        groups.put(name.asText(), bytes == null ? null : Bytes.toText(bytes));
      }
    }
    return groups;
  }

  private static String only(Scope scope, Expression replacement, JsonNode groups)
      throws JsonQueryException {
    List<JsonNode> results = new ArrayList<>();
    ControlFunctions.take(2, scope, replacement, groups, null, (value, path) -> results.add(value));
    if (results.size() != 1) {
      throw CommandFailure.unsupported("a replacement with no result or with several");
    }
    return results.get(0).isNull()
        ? ""
        : Values.string(results.get(0), "%s cannot be added to a string");
  }

  private static void forEachMatch(Regex regex, String bytes, MatchAction action)
      throws JsonQueryException {
    Search search = regex.pattern.search(bytes);
    for (Match match = search.from(0); match != null; ) {
      if (!(regex.skipsEmpty && match.isEmpty())) {
        action.accept(match);
        if (!regex.global) {
          return;
        }
      }
      if (!match.isEmpty()) {
        match = search.from(match.end());
      } else {
        match =
            match.end() == bytes.length()
                ? null
                : search.from(match.end() + Utf8.width(bytes, match.end()));
      }
    }
  }

  private String subject(JsonNode in) throws JsonQueryException {
    String text = Values.string(in, "%s cannot be matched, as it is not a string");
    meter.spendOnBytes(text.length());
    return Bytes.fromText(text);
  }

  private Regex regex(JsonNode pattern, JsonNode flags) throws JsonQueryException {
    List<JsonNode> key = List.of(pattern, flags);
    Regex regex = compiled.get(key);
    if (regex == null) {
      String complaint = "%s is not a string";
      regex =
          compile(
              Values.string(pattern, complaint),
              flags.isNull() ? "" : Values.string(flags, complaint));
      if (compiled.size() == MOST_KEPT) {
        compiled.clear();
      }
      compiled.put(key, regex);
    }
    return regex;
  }

  private Regex compile(String source, String flags) throws JsonQueryException {
    if (!flags.matches("[gimnpslx]*")) {
      throw new JsonQueryException(flags + " is not a valid modifier string");
    }
    if (!flags.matches("[gins]*")) {
      throw CommandFailure.unsupported("the regex flag '" + flags.replaceAll("[gins]", "") + "'");
    }
    List<PosixRegex.Flag> options = new ArrayList<>(List.of(PosixRegex.Flag.UTF8));
    if (flags.contains("i")) {
      options.add(PosixRegex.Flag.IGNORE_CASE);
    }
    PosixRegex pattern =
        PosixRegex.compile(
            meter.process(), Bytes.fromText(source), PosixRegex.Syntax.PERL, options);
    List<JsonNode> names =
        GROUP
            .matcher(source)
            .results()
            .filter(found -> found.group(1) != null)
            .<JsonNode>map(
                found ->
                    found.group(2) == null
                        ? NullNode.getInstance()
                        : TextNode.valueOf(found.group(2)))
            .limit(pattern.groupCount())
            .toList();
    return new Regex(pattern, names, flags.contains("g"), flags.contains("n"));
  }

  private interface MatchAction {
    void accept(Match match) throws JsonQueryException;
  }

  /** Turns positions in bytes into positions in characters, counting on from the last one asked. */
  private static final class CharacterOffsets {
    private final String bytes;
    private int position;
    private int characters;

    CharacterOffsets(String bytes) {
      this.bytes = bytes;
    }

    int at(int target) {
      while (position < target) {
        characters += Utf8.isContinuation(bytes.charAt(position++)) ? 0 : 1;
      }
      while (position > target) {
        characters -= Utf8.isContinuation(bytes.charAt(--position)) ? 0 : 1;
      }
      return characters;
    }
  }
}
