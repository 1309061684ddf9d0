package dev.createosemu.internal.simulated.commands.pattern.rg;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.regex.Match;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex.Flag;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex.Syntax;
import dev.createosemu.internal.simulated.commands.regex.Search;
import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.text.Bytes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The patterns of one run, joined as the alternatives of one expression. */
final class LinePattern {
  private static final int HEAP_BYTES_PER_MATCH = 64;
  private static final Pattern OPERATOR = Pattern.compile("[\\\\.+*?()|\\[\\]{}^$]");

  /** The letters of a pattern that do not stand for themselves. */
  private static final Pattern SYNTAX_LETTERS =
      Pattern.compile(
          "\\\\[pPxuU]\\{[^}]*+}|\\\\[pP].|\\\\x..|\\\\.|\\(\\?P?<\\w++>|\\(\\?[a-zA-Z-]++|\\[:\\w++:]");

  private final GuestProcess process;
  private final PosixRegex regex;

  private LinePattern(Invocation call, List<String> sources) {
    Arguments args = call.args();
    String joined =
        sources.stream()
            .map(source -> args.has("F") ? OPERATOR.matcher(source).replaceAll("\\\\$0") : source)
            .map(source -> "(?:" + source + ")")
            .collect(Collectors.joining("|"));
    Set<Flag> flags = EnumSet.of(Flag.UTF8);
    String letterCase = args.lastOf("i", "s", "S");
    if (letterCase.equals("i") || (letterCase.equals("S") && isAllLowerCase(joined))) {
      flags.add(Flag.IGNORE_CASE);
    }
    if (!args.lastOf("w", "x").isEmpty()) {
      flags.add(args.lastOf("w", "x").equals("w") ? Flag.WHOLE_WORD : Flag.WHOLE_TEXT);
    }
    String first = sources.get(0);
    // The fixed syntax has the quickest search.
    boolean isPlain =
        sources.size() == 1
            && flags.size() == 1
            && !first.contains("\n")
            && (args.has("F") || !OPERATOR.matcher(first).find());
    this.process = call.process();
    this.regex =
        isPlain
            ? PosixRegex.compile(process, first, Syntax.FIXED, flags)
            : PosixRegex.compile(process, joined, args.has("P") ? Syntax.PERL : Syntax.RUST, flags);
  }

  /**
   * Takes the patterns from the options, or else from the first operand, which it removes. Returns
   * null if there are only empty files of them.
   */
  static @Nullable LinePattern read(Invocation call, List<String> operands) {
    List<String> sources = new ArrayList<>(call.args().values("e"));
    for (String file : call.args().values("f")) {
      CommandFailure.onOsError(file, () -> call.readAll(file)).lines().forEach(sources::add);
    }
    if (!call.args().has("e") && !call.args().has("f")) {
      if (operands.isEmpty()) {
        throw new CommandFailure("ripgrep requires at least one pattern to execute a search");
      }
      sources.add(operands.remove(0));
    }
    return sources.isEmpty() ? null : new LinePattern(call, sources);
  }

  boolean foundIn(String line) {
    return regex.foundIn(line);
  }

  List<Match> matchesIn(String line) {
    List<Match> matches = new ArrayList<>();
    Search search = regex.search(line);
    for (Match match = search.next(); match != null; match = search.next()) {
      matches.add(match);
      process.checkSize((long) HEAP_BYTES_PER_MATCH * matches.size());
    }
    return matches;
  }

  private static boolean isAllLowerCase(String pattern) {
    String literals = Bytes.toText(SYNTAX_LETTERS.matcher(pattern).replaceAll(""));
    return literals.codePoints().anyMatch(Character::isLowerCase)
        && literals.codePoints().noneMatch(Character::isUpperCase);
  }
}
