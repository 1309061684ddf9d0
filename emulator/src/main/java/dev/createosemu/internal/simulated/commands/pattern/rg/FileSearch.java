package dev.createosemu.internal.simulated.commands.pattern.rg;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.pattern.grep.GrepSettings;
import dev.createosemu.internal.simulated.commands.pattern.grep.GrepSettings.Binary;
import dev.createosemu.internal.simulated.commands.pattern.grep.GrepSettings.Report;
import dev.createosemu.internal.simulated.commands.pattern.grep.LineReader;
import dev.createosemu.internal.simulated.commands.pattern.grep.LineReader.Line;
import dev.createosemu.internal.simulated.commands.pattern.grep.LineSearch;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.Descriptors;
import dev.createosemu.internal.simulated.os.Input;
import dev.createosemu.internal.text.Bytes;
import java.util.List;

/**
 * Searches one file after another, and hands what it finds to the printer that the options ask for.
 */
final class FileSearch {
  private static final String UTF8_MARK = "\357\273\277";
  private static final List<String> UTF16_MARKS = List.of("\377\376", "\376\377");

  private final Invocation call;
  private final LinePattern pattern;
  private final Mode mode;
  private final Printer printer;
  private final boolean quiet;
  private final boolean invert;
  private final long before;
  private final long after;
  private boolean found;

  FileSearch(Invocation call, LinePattern pattern, List<String> paths) {
    Arguments args = call.args();
    this.call = call;
    this.pattern = pattern;
    this.mode = Mode.of(args);
    this.quiet = args.has("q");
    this.invert = args.has("v");
    boolean hasContext = mode == Mode.LINES || mode == Mode.JSON;
    this.before = hasContext ? args.count("B", args.count("C", 0)) : 0;
    this.after = hasContext ? args.count("A", args.count("C", 0)) : 0;
    boolean severalFiles = paths.size() != 1 || call.files().isDirectory(paths.get(0));
    boolean onlyStdin = paths.equals(List.of(SearchedFile.STDIN));
    String naming = args.lastOf("H", "I");
    boolean named = naming.isEmpty() ? severalFiles || args.has("vimgrep") : naming.equals("H");
    if (quiet && mode == Mode.JSON) {
      throw CommandFailure.unsupported("--json with --quiet");
    }
    this.printer =
        switch (mode) {
          case JSON -> new JsonPrinter(call.out(), pattern);
          case LINES -> new LinePrinter(call, pattern, named, onlyStdin, before > 0 || after > 0);
          default -> new SummaryPrinter(call, pattern, mode, named);
        };
  }

  /** Returns whether to go on to the next file. */
  boolean search(SearchedFile file) {
    Descriptors fds = call.process().fds();
    try (Input input = file.isStdin() ? fds.input(0) : fds.openInput(file.path())) {
      if (file.isOperand() || !isOutput(input.fd())) {
        skipByteOrderMark(input.fd());
        search(file, input.fd());
      }
    }
    return !(quiet && found);
  }

  private void search(SearchedFile file, int fd) {
    GrepSettings settings = settingsFor(file);
    var reader = new LineReader(call.process(), fd, settings);
    var lines = new Lines(reader);
    printer.startFile(file.name());
    long count =
        new LineSearch(call.process(), reader, settings, pattern::foundIn, lines, false).run();
    boolean cutShort = reader.firstNul() >= 0 && settings.binary() == Binary.SKIP;
    count = mode == Mode.LINES || mode == Mode.JSON ? Math.max(count, lines.selected) : count;
    found |= mode == Mode.FILES_WITHOUT_MATCH ? count == 0 : count > 0;
    if (!quiet) {
      printer.finishFile(new Printer.Outcome(count, reader.offset(), reader.firstNul(), cutShort));
    }
  }

  /** Returns whether the run has succeeded. */
  boolean finish() {
    printer.finish();
    return found;
  }

  /** A binary file is passed over, unless the command line names it. */
  private GrepSettings settingsFor(SearchedFile file) {
    Arguments args = call.args();
    boolean searchesBinary = file.isOperand() || args.has("binary") || args.values("u").size() >= 3;
    Binary binary = searchesBinary ? Binary.SUMMARIZE : Binary.SKIP;
    // Matches are counted line by line, so none may be hidden.
    if (args.has("a") || (searchesBinary && mode == Mode.COUNT_MATCHES)) {
      binary = Binary.AS_TEXT;
    }
    Report report =
        switch (mode) {
          case LINES, JSON, COUNT_MATCHES -> Report.LINES;
          case COUNT -> Report.COUNT;
          case FILES, FILES_WITH_MATCH, FILES_WITHOUT_MATCH -> Report.FILES_WITH_MATCH;
        };
    return new GrepSettings(
        quiet ? Report.NOTHING : report,
        binary,
        invert,
        args.count("m", Long.MAX_VALUE),
        before,
        after,
        '\n');
  }

  private boolean isOutput(int fd) {
    Descriptors fds = call.process().fds();
    Stat input = fds.stat(fd);
    Stat output = fds.isOpen(1) ? fds.stat(1) : null;
    return input != null && output != null && input.isSameFile(output);
  }

  private void skipByteOrderMark(int fd) {
    Descriptors fds = call.process().fds();
    if (fds.isSeekable(fd)) {
      long start = fds.position(fd);
      byte[] bytes = new byte[UTF8_MARK.length()];
      String head = Bytes.toString(bytes, 0, Math.max(0, fds.read(fd, bytes, 0, bytes.length)));
      if (UTF16_MARKS.stream().anyMatch(head::startsWith)) {
        throw CommandFailure.unsupported("searching a file in UTF-16");
      }
      fds.seek(fd, head.equals(UTF8_MARK) ? start + head.length() : start);
    }
  }

  private final class Lines implements LineSearch.Listener {
    private final LineReader reader;
    private long selected;

    Lines(LineReader reader) {
      this.reader = reader;
    }

    @Override
    public void selected(Line line) {
      selected++;
      printer.line(line, true, hasNewline(line));
    }

    /** Past the limit of -m, context can hold matches, which show as such. */
    @Override
    public void context(Line line) {
      if (pattern.foundIn(line.text()) != invert) {
        selected(line);
      } else {
        printer.line(line, false, hasNewline(line));
      }
    }

    private boolean hasNewline(Line line) {
      return line.offset() + line.text().length() < reader.offset();
    }
  }
}
