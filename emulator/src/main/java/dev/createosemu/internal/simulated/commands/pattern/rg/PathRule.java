package dev.createosemu.internal.simulated.commands.pattern.rg;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.format.Glob;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A line of a {@code .gitignore}, or the value of {@code -g}, which has the same form. */
final class PathRule {
  private static final String ANY_DIRECTORIES = "**";
  private static final int HEAP_BYTES_PER_CHARACTER = 32;
  private static final Pattern TOKEN = Pattern.compile("(?s)\\\\.|\\[[!^]?+.[^]]*+]|.");

  private final boolean negated;
  private final boolean onlyDirectories;

  /** For each way to choose among the braces, a part for each name in a path. */
  private final List<List<Part>> alternatives = new ArrayList<>();

  /** The pattern for one name, or null for any number of names. */
  private record Part(@Nullable Glob glob) {}

  private PathRule(GuestProcess process, String line, boolean ignoreCase) {
    negated = line.startsWith("!");
    onlyDirectories = line.endsWith("/");
    String text = line.substring(negated ? 1 : 0, line.length() - (onlyDirectories ? 1 : 0));
    String anchored =
        text.startsWith("/") ? text.substring(1) : text.contains("/") ? text : "**/" + text;
    Set<Glob.Flag> flags = ignoreCase ? Set.of(Glob.Flag.IGNORE_CASE) : Set.of();
    for (String each :
        withoutBraces(process, anchored.endsWith("/**") ? anchored + "/*" : anchored, line)) {
      alternatives.add(
          Stream.of(each.split("/", -1))
              .map(
                  name ->
                      new Part(
                          name.equals(ANY_DIRECTORIES)
                              ? null
                              : Glob.compile(name, flags, process::step)))
              .toList());
    }
  }

  /** Returns nothing for a comment or a blank line, and fails on a malformed glob. */
  static Optional<PathRule> parse(GuestProcess process, String line, boolean ignoreCase) {
    String text = line.endsWith("\\ ") ? line : line.stripTrailing();
    return text.isEmpty() || text.startsWith("#")
        ? Optional.empty()
        : Optional.of(new PathRule(process, text, ignoreCase));
  }

  /** Returns the rule that decides on a relative path, or null. */
  static @Nullable PathRule lastMatch(List<PathRule> rules, String path, boolean isDirectory) {
    List<String> names = rules.isEmpty() ? List.of() : List.of(path.split("/", -1));
    for (int i = rules.size() - 1; i >= 0; i--) {
      PathRule rule = rules.get(i);
      if ((isDirectory || !rule.onlyDirectories)
          && rule.alternatives.stream().anyMatch(parts -> matches(parts, names))) {
        return rule;
      }
    }
    return null;
  }

  boolean isNegated() {
    return negated;
  }

  /** Works from the last name back, since that one settles most rules. */
  private static boolean matches(List<Part> parts, List<String> names) {
    var namesLeft = new BitSet();
    namesLeft.set(names.size());
    for (int i = parts.size() - 1; i >= 0 && !namesLeft.isEmpty(); i--) {
      Glob glob = parts.get(i).glob;
      var next = new BitSet();
      if (glob == null) {
        next.set(0, namesLeft.length());
      } else {
        namesLeft.stream()
            .filter(left -> left > 0 && glob.matches(names.get(left - 1)))
            .forEach(left -> next.set(left - 1));
      }
      namesLeft = next;
    }
    return namesLeft.get(0);
  }

  private static List<String> withoutBraces(GuestProcess process, String glob, String line) {
    List<String> heads = List.of("");
    List<String> choices = new ArrayList<>();
    var text = new StringBuilder();
    boolean inBraces = false;
    for (Matcher tokens = TOKEN.matcher(glob); tokens.find(); ) {
      process.step();
      String token = tokens.group();
      if (token.equals("[") || token.equals("\\") || (token.equals("{") && inBraces)) {
        throw malformed(line, "stray '" + token + "'");
      } else if (token.equals("{")
          || (token.equals("}") && inBraces)
          || (token.equals(",") && inBraces)) {
        choices.add(text.toString());
        text.setLength(0);
        if (!token.equals(",")) {
          heads = extend(process, heads, choices);
          choices.clear();
          inBraces = !inBraces;
        }
      } else {
        text.append(token);
      }
    }
    if (inBraces) {
      throw malformed(line, "unclosed alternate group; missing '}'");
    }
    return extend(process, heads, List.of(text.toString()));
  }

  /** An empty choice counts only if there is no other. */
  private static List<String> extend(
      GuestProcess process, List<String> heads, List<String> choices) {
    List<String> tails = choices.stream().filter(choice -> !choice.isEmpty()).toList();
    long characters = totalLength(heads) * tails.size() + totalLength(tails) * heads.size();
    process.checkSize(HEAP_BYTES_PER_CHARACTER * characters);
    process.step(characters / 8);
    return tails.isEmpty()
        ? heads
        : heads.stream().flatMap(head -> tails.stream().map(tail -> head + tail)).toList();
  }

  private static long totalLength(List<String> texts) {
    return texts.stream().mapToLong(String::length).sum();
  }

  private static CommandFailure malformed(String glob, String reason) {
    return new CommandFailure("error parsing glob '" + glob + "': " + reason);
  }
}
