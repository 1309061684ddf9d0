package dev.createosemu.internal.simulated.commands.pattern.sed;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Subshell;
import dev.createosemu.internal.simulated.commands.pattern.sed.Script.Instruction;
import dev.createosemu.internal.simulated.commands.regex.Characters;
import dev.createosemu.internal.simulated.commands.regex.Match;
import dev.createosemu.internal.simulated.commands.regex.PosixRegex;
import dev.createosemu.internal.simulated.commands.regex.Search;
import dev.createosemu.internal.simulated.os.GuestProcess;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a script over one stream of lines. */
final class Executor implements Address.Position {
  private static final int NANOS_PER_COMMAND = 60;

  private static final int HEAP_BYTES_PER_APPEND = 64;
  private static final int USUAL_LINE_LENGTH = 70;

  private final Invocation call;
  private final GuestProcess process;
  private final Script script;
  private final SideFiles files;
  private final Lines lines;
  private final LineWriter out;
  private final char terminator;
  private final boolean utf8;
  private final List<Runnable> appends = new ArrayList<>();
  private long appendedBytes;
  private Space pattern;
  private Space hold;
  private @Nullable PosixRegex lastRegex;
  private boolean substituted;
  private int next;
  private int exitCode;

  /** What follows a command. */
  private enum Flow {
    CONTINUE,
    END_CYCLE,
    DELETE,
    /** Starts the script again without reading a line. */
    RESTART,
    QUIT
  }

  Executor(Invocation call, Script script, SideFiles files, Lines lines, LineWriter out) {
    this.call = call;
    this.process = call.process();
    this.script = script;
    this.files = files;
    this.lines = lines;
    this.out = out;
    this.terminator = Sed.terminator(call);
    this.utf8 = Characters.areUtf8(process.environment());
    this.pattern = new Space(process);
    this.hold = new Space(process);
  }

  /** Edits every line. Returns the exit code if the script quit, and null if the input ended. */
  @Nullable Integer run() {
    script.instructions().forEach(instruction -> instruction.selector().reset());
    files.rewind();
    Flow flow = Flow.END_CYCLE;
    while (flow == Flow.RESTART || lines.hasNext()) {
      process.spend(NANOS_PER_COMMAND);
      if (flow != Flow.RESTART) {
        pattern.set(readLine());
      }
      flow = cycle();
      if (flow == Flow.QUIT) {
        return exitCode;
      }
      if (flow == Flow.END_CYCLE) {
        autoprint();
      }
      if (flow != Flow.RESTART) {
        writeAppends();
      }
    }
    return null;
  }

  @Override
  public long lineNumber() {
    return lines.number();
  }

  @Override
  public boolean isLastLine() {
    return !lines.hasNext();
  }

  @Override
  public boolean matches(@Nullable PosixRegex regex) {
    return use(regex).foundIn(pattern.text());
  }

  private Flow cycle() {
    next = 0;
    while (next < script.instructions().size()) {
      process.spend(NANOS_PER_COMMAND);
      Instruction instruction = script.instructions().get(next++);
      if (instruction.selector().selects(this)) {
        Flow flow = perform(instruction.action(), instruction.selector());
        if (flow != Flow.CONTINUE) {
          return flow;
        }
      } else if (instruction.action() instanceof Action.Block block) {
        next = block.end();
      }
    }
    return Flow.END_CYCLE;
  }

  private Flow perform(Action action, Selector selector) {
    if (action instanceof Action.Plain plain) {
      return plain(plain.letter());
    } else if (action instanceof Action.Text text) {
      return text(text, selector);
    } else if (action instanceof Action.Numbered numbered) {
      return numbered(numbered);
    } else if (action instanceof Action.Substitute substitution) {
      substitute(substitution);
    } else if (action instanceof Action.Branch branch) {
      branch(branch);
    } else if (action instanceof Action.External external) {
      external(external.letter(), external.target());
    } else if (action instanceof Action.Transliterate table) {
      transliterate(table);
    }
    return Flow.CONTINUE;
  }

  private Flow plain(char letter) {
    switch (letter) {
      case 'd', 'D' -> {
        return letter == 'd' ? Flow.DELETE : deleteFirstLine();
      }
      case 'n', 'N' -> {
        return advance(letter == 'N');
      }
      case '=' -> out.line(Long.toString(lines.number()), true);
      case 'F' -> out.line(lines.fileName(), true);
      case 'g' -> pattern.copy(hold);
      case 'G' -> pattern.append(terminator, hold.text());
      case 'h' -> hold.copy(pattern);
      case 'H' -> hold.append(terminator, pattern.text());
      case 'p' -> print();
      case 'P' -> out.line(firstLine(), isFirstLineTerminated());
      case 'x' -> exchange();
      case 'z' -> pattern.set("");
      default -> throw new IllegalArgumentException("command " + letter);
    }
    return Flow.CONTINUE;
  }

  private Flow text(Action.Text command, Selector selector) {
    String text = command.text();
    if (command.letter() == 'a') {
      append(text, () -> out.raw(text));
    } else if (!text.isEmpty() && (command.letter() == 'i' || !selector.isInRange())) {
      out.line(text.substring(0, text.length() - 1), true);
    }
    return command.letter() == 'c' ? Flow.DELETE : Flow.CONTINUE;
  }

  private Flow numbered(Action.Numbered command) {
    long number = command.number();
    if (command.letter() == 'l') {
      list(number < 0 ? call.args().count("l", USUAL_LINE_LENGTH) : number);
      return Flow.CONTINUE;
    }
    if (command.letter() == 'q') {
      autoprint();
      out.settled();
      writeAppends();
    }
    exitCode = (int) (Math.max(0, number) & 0xff);
    return Flow.QUIT;
  }

  private void branch(Action.Branch branch) {
    if (branch.letter() == 'b' || substituted == (branch.letter() == 't')) {
      next = Objects.requireNonNull(script.labels().get(branch.label()));
    }
    substituted &= branch.letter() == 'b';
  }

  private void external(char letter, String target) {
    switch (letter) {
      case 'r' -> append("", () -> files.copy(target, out));
      case 'R' -> {
        String line = files.readLine(target);
        if (line != null) {
          append(line, () -> out.raw(line));
        }
      }
      case 'w' -> files.write(target, pattern.text(), pattern.isTerminated());
      case 'W' -> files.write(target, firstLine(), isFirstLineTerminated());
      default -> {
        if (target.isEmpty()) {
          executePattern();
        } else {
          out.raw(Subshell.outputOf(process, target));
        }
      }
    }
  }

  private void substitute(Action.Substitute command) {
    if (!replaceMatches(command)) {
      return;
    }
    substituted = true;
    Action.Flags flags = command.flags();
    if (flags.execute()) {
      executePattern();
    }
    if (flags.print()) {
      print();
    }
    if (flags.file() != null) {
      external('w', flags.file());
    }
  }

  private boolean replaceMatches(Action.Substitute command) {
    PosixRegex regex = use(command.regex());
    if (command.replacement().highestGroup() > regex.groupCount()) {
      throw new CommandFailure(command.replacement().invalidReference());
    }
    String text = pattern.text();
    Search search = regex.search(text);
    Match match = search.next();
    for (long skipped = 1; match != null && skipped < command.flags().occurrence(); skipped++) {
      match = search.next();
    }
    if (match == null) {
      return false;
    }
    pattern.set("");
    int copied = 0;
    for (; match != null; match = command.flags().global() ? search.next() : null) {
      process.spend((long) NANOS_PER_COMMAND * command.replacement().partCount());
      pattern.append(text.substring(copied, match.start()));
      command.replacement().expand(match, pattern::append);
      copied = match.end();
    }
    pattern.append(text.substring(copied));
    return true;
  }

  private void transliterate(Action.Transliterate table) {
    String text = pattern.text();
    process.step(text.length() / 16);
    pattern.set("");
    Characters.forEach(text, utf8, c -> pattern.append(table.characters().getOrDefault(c, c)));
  }

  private void list(long width) {
    String text = pattern.text();
    process.step(text.length() / 16);
    int column = 0;
    for (int i = 0; i < text.length(); i++) {
      String shown = Escapes.visible(text.charAt(i));
      if (width > 0 && column + shown.length() >= width) {
        out.raw("\\\n");
        column = 0;
      }
      out.raw(shown);
      column += shown.length();
    }
    out.line("$", true);
  }

  private Flow advance(boolean joining) {
    if (!lines.hasNext()) {
      return Flow.END_CYCLE;
    }
    if (joining) {
      pattern.append(terminator, readLine());
    } else {
      autoprint();
      pattern.set(readLine());
    }
    return Flow.CONTINUE;
  }

  private String readLine() {
    writeAppends();
    substituted = false;
    String line = lines.next();
    pattern.setTerminated(lines.wasTerminated());
    return line;
  }

  private Flow deleteFirstLine() {
    int end = pattern.text().indexOf(terminator);
    pattern.set(pattern.text().substring(end + 1));
    return end < 0 ? Flow.DELETE : Flow.RESTART;
  }

  private String firstLine() {
    int end = pattern.text().indexOf(terminator);
    return end < 0 ? pattern.text() : pattern.text().substring(0, end);
  }

  private boolean isFirstLineTerminated() {
    return pattern.isTerminated() || pattern.text().indexOf(terminator) >= 0;
  }

  private void exchange() {
    Space held = hold;
    hold = pattern;
    pattern = held;
  }

  private void executePattern() {
    String output = Subshell.outputOf(process, pattern.text());
    boolean terminated = output.endsWith(String.valueOf(terminator));
    pattern.set(terminated ? output.substring(0, output.length() - 1) : output);
  }

  private PosixRegex use(@Nullable PosixRegex regex) {
    lastRegex = regex == null ? lastRegex : regex;
    if (lastRegex == null) {
      throw new CommandFailure("-e expression #1, char 0: no previous regular expression");
    }
    return lastRegex;
  }

  private void append(String heldText, Runnable write) {
    appendedBytes += HEAP_BYTES_PER_APPEND + heldText.length();
    process.checkSize(appendedBytes);
    appends.add(write);
  }

  private void writeAppends() {
    appends.forEach(Runnable::run);
    appends.clear();
    appendedBytes = 0;
  }

  private void autoprint() {
    if (!script.quiet()) {
      print();
    }
  }

  private void print() {
    out.line(pattern.text(), pattern.isTerminated());
  }
}
