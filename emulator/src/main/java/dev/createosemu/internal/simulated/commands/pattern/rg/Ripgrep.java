package dev.createosemu.internal.simulated.commands.pattern.rg;

import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Command;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.Options;
import dev.createosemu.internal.simulated.fs.Stat;
import dev.createosemu.internal.simulated.os.Descriptors;
import java.util.ArrayList;
import java.util.List;

/** {@code rg}. */
public final class Ripgrep extends Command {
  private static final int TROUBLE = 2;

  public Ripgrep() {
    super(
        Options.of(
                "e|regexp= f|file= F|fixed-strings P|pcre2 i|ignore-case s|case-sensitive"
                    + " S|smart-case w|word-regexp x|line-regexp v|invert-match m|max-count= a|text"
                    + " binary g|glob= iglob= glob-case-insensitive t|type= T|type-not= .|hidden"
                    + " no-hidden L|follow d|max-depth|maxdepth= max-filesize= u|unrestricted"
                    + " no-ignore no-ignore-vcs no-ignore-dot no-ignore-parent no-ignore-global"
                    + " no-require-git ignore-file= sort= sortr= files l|files-with-matches"
                    + " files-without-match c|count count-matches include-zero json q|quiet"
                    + " o|only-matching n|line-number N|no-line-number column vimgrep b|byte-offset"
                    + " H|with-filename I|no-filename heading no-heading 0|null A|after-context="
                    + " B|before-context= C|context= context-separator= no-context-separator"
                    + " field-match-separator= field-context-separator= M|max-columns="
                    + " max-columns-preview color= no-messages no-config j|threads= line-buffered")
            .allowingEquals(),
        TROUBLE);
  }

  @Override
  protected int run(Invocation call) {
    Arguments args = call.args();
    if (!args.has("no-config")
        && !call.process().environment().getOrDefault("RIPGREP_CONFIG_PATH", "").isEmpty()) {
      throw CommandFailure.unsupported("RIPGREP_CONFIG_PATH");
    }
    args.count("j", 0);
    List<String> paths = new ArrayList<>(args.operands());
    var files = new FileFinder(call);
    boolean found =
        Mode.of(args) == Mode.FILES ? list(call, files, paths) : search(call, files, paths);
    if (files.hadTrouble() && !(found && args.has("q"))) {
      return TROUBLE;
    }
    return found ? 0 : 1;
  }

  private static boolean list(Invocation call, FileFinder files, List<String> paths) {
    var colors = Colors.of(call);
    boolean quiet = call.args().has("q");
    files.forEach(
        paths,
        file -> {
          if (!quiet) {
            call.out().print(colors.path(file.name()) + (call.args().has("0") ? '\0' : '\n'));
          }
          return !quiet;
        });
    return files.foundAny();
  }

  private static boolean search(Invocation call, FileFinder files, List<String> paths) {
    var pattern = LinePattern.read(call, paths);
    if (pattern == null || call.args().count("m", 1) == 0) {
      return false;
    }
    if (paths.isEmpty() && hasInput(call.process().fds())) {
      paths.add(SearchedFile.STDIN);
    }
    var search = new FileSearch(call, pattern, paths);
    files.forEach(paths, search::search);
    if (paths.isEmpty() && !files.foundAny()) {
      files.complain(
          "No files were searched, which means ripgrep probably applied a filter you didn't"
              + " expect.");
    }
    return search.finish();
  }

  /** A pipe or a file is searched even if it is empty. A terminal or {@code /dev/null} is not. */
  private static boolean hasInput(Descriptors fds) {
    if (!fds.isOpen(0) || fds.terminal(0) != null || fds.isNullDevice(0)) {
      return false;
    }
    Stat stat = fds.stat(0);
    return stat == null || stat.isRegular();
  }
}
