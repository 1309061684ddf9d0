package dev.createosemu.internal.simulated.commands.pattern.rg;

import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.pattern.grep.LineReader.Line;

/** Prints at most a line for each file: its name, or a count. */
final class SummaryPrinter implements Printer {
  private final Invocation call;
  private final LinePattern pattern;
  private final Mode mode;
  private final boolean namesCounts;
  private final Colors colors;
  private String name = "";
  private long matches;

  SummaryPrinter(Invocation call, LinePattern pattern, Mode mode, boolean namesCounts) {
    this.call = call;
    this.pattern = pattern;
    this.mode = mode;
    this.namesCounts = namesCounts;
    this.colors = Colors.of(call);
  }

  @Override
  public void startFile(String fileName) {
    name = colors.path(fileName);
    matches = 0;
  }

  @Override
  public void line(Line line, boolean isSelected, boolean hasNewline) {
    matches += pattern.matchesIn(line.text()).size();
  }

  @Override
  public void finishFile(Outcome outcome) {
    if (outcome.wasCutShort()) {
      return;
    }
    boolean nul = call.args().has("0");
    if (mode == Mode.COUNT || mode == Mode.COUNT_MATCHES) {
      if (outcome.lines() > 0 || call.args().has("include-zero")) {
        call.out().print(namesCounts ? name + (nul ? '\0' : ':') : "");
        call.out().println(Long.toString(mode == Mode.COUNT ? outcome.lines() : matches));
      }
    } else if ((outcome.lines() > 0) == (mode == Mode.FILES_WITH_MATCH)) {
      call.out().print(name + (nul ? '\0' : '\n'));
    }
  }
}
