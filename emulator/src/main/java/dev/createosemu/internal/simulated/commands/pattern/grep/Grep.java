package dev.createosemu.internal.simulated.commands.pattern.grep;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import java.util.ArrayList;
import java.util.List;

/** {@code grep}, and by their names {@code egrep} and {@code fgrep}. */
public final class Grep extends Command {
  private static final int TROUBLE = 2;

  public Grep() {
    super(
        Options.of(
                "E|extended-regexp F|fixed-strings G|basic-regexp P|perl-regexp e|regexp= f|file="
                    + " i|y|ignore-case no-ignore-case w|word-regexp x|line-regexp v|invert-match"
                    + " c|count l|files-with-matches L|files-without-match o|only-matching"
                    + " q|quiet|silent s|no-messages m|max-count= n|line-number b|byte-offset"
                    + " H|with-filename h|no-filename label= Z|null z|null-data A|after-context="
                    + " B|before-context= C|context= group-separator= no-group-separator"
                    + " r|recursive R|dereference-recursive d|directories= include= exclude="
                    + " exclude-dir= a|text I binary-files= U|binary color|colour? line-buffered")
            .numberMeans("C"),
        TROUBLE);
  }

  @Override
  protected int run(Invocation call) {
    List<String> operands = new ArrayList<>(call.args().operands());
    List<String> sources = patterns(call, operands);
    var patterns = new Patterns(call, sources);
    var settings = GrepSettings.of(call);
    var search = new FileSearch(call, settings, patterns);
    if (maySelect(call.args(), settings, sources)
        || settings.report() == GrepSettings.Report.FILES_WITHOUT_MATCH) {
      search.searchAll(operands);
    }
    if (search.hadTrouble() && !search.isSettled()) {
      return TROUBLE;
    }
    return search.hasSelected() ? 0 : 1;
  }

  /** Where it is plain that no line can be selected, grep opens no file and prints no count. */
  private static boolean maySelect(Arguments args, GrepSettings settings, List<String> patterns) {
    boolean allMatch =
        !patterns.isEmpty()
            && patterns.stream().allMatch(String::isEmpty)
            && !args.has("w")
            && !args.has("x");
    return settings.mostLines() > 0 && !(settings.invert() ? allMatch : patterns.isEmpty());
  }

  /** Collects the patterns from the options, or else takes them from the first operand. */
  private static List<String> patterns(Invocation call, List<String> operands) {
    List<String> sources = new ArrayList<>(call.args().values("e"));
    for (String file : call.args().values("f")) {
      String text = CommandFailure.onOsError(file, () -> call.readAll(file));
      if (!text.isEmpty()) {
        sources.add(text.endsWith("\n") ? text.substring(0, text.length() - 1) : text);
      }
    }
    if (!call.args().has("e") && !call.args().has("f")) {
      if (operands.isEmpty()) {
        throw new CommandFailure("usage: grep [OPTION]... PATTERNS [FILE]...");
      }
      sources.add(operands.remove(0));
    }
    return sources.stream().flatMap(source -> List.of(source.split("\n", -1)).stream()).toList();
  }
}
