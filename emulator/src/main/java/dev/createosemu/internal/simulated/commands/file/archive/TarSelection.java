package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.os.Input;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The names on tar's command line, each with the -C, exclusions and switches that came before it.
 */
final class TarSelection {
  private static final int HEAP_BYTES_PER_NAME = 96;
  private static final List<String> VERSION_CONTROL_FILES =
      List.of(
          ".bzr",
          ".bzrignore",
          ".cvsignore",
          ".git",
          ".gitattributes",
          ".gitignore",
          ".gitmodules",
          ".hg",
          ".hgignore",
          ".hgtags",
          ".svn",
          "CVS",
          "RCS",
          "SCCS");

  private final Invocation call;
  private final char listSeparator;
  private final List<Member> members = new ArrayList<>();
  private final List<Predicate<String>> exclusions = new ArrayList<>();
  private final List<String> idleOptions = new ArrayList<>();
  private String directory = "";
  private TarMatching matching = TarMatching.USUAL;

  TarSelection(Invocation call, Arguments args, List<String> words) {
    this.call = call;
    this.listSeparator = args.has("null") ? '\0' : '\n';
    for (int at = 0; at < words.size(); ) {
      call.process().step(1);
      if (words.get(at).startsWith("-")) {
        at = readOptions(words, at);
      } else {
        add(words.get(at++));
      }
    }
  }

  /** A name, and the directory that it is relative to, which is empty for the working one. */
  record Member(String name, String directory, TarMatching matching, int exclusionCount) {}

  List<Member> members() {
    return members;
  }

  /** Returns the directory after every -C. */
  String directory() {
    return directory;
  }

  boolean excludes(String path) {
    return exclusions.stream().anyMatch(exclusion -> exclusion.test(path));
  }

  /** Whether one of the exclusions that came before a member matches a path under it. */
  boolean excludes(Member member, String path) {
    return exclusions.stream().limit(member.exclusionCount).anyMatch(each -> each.test(path));
  }

  /** Returns the options that came too late to apply to any name. */
  List<String> idleOptions() {
    return idleOptions;
  }

  private int readOptions(List<String> words, int start) {
    call.process().step((words.size() - start) / 16);
    Arguments leading = Tar.FLAGS.beforeOperands().parse(words.subList(start, words.size()));
    leading.given().forEach(this::take);
    int end = words.size() - leading.operands().size();
    if (end > start && !words.get(end - 1).equals("--")) {
      return end;
    }
    leading.operands().forEach(this::add);
    return words.size();
  }

  private void take(Arguments.Given option) {
    switch (option.names().get(0)) {
      case "C" -> {
        directory = Paths.join(directory, option.value());
        idleOptions.add("-C '" + option.value() + "'");
      }
      case "exclude" -> exclude(List.of(option.value()), "--exclude '" + option.value() + "'");
      case "exclude-vcs" -> exclude(VERSION_CONTROL_FILES, "--exclude-vcs");
      case "X" -> exclude(lines(option.value(), '\n'), "--exclude-from '" + option.value() + "'");
      case "T" -> lines(option.value(), listSeparator).forEach(this::add);
      default -> {
        TarMatching changed = matching.after(option);
        if (changed != null) {
          matching = changed;
          idleOptions.add("--" + option.names().get(0));
        }
      }
    }
  }

  private void exclude(List<String> more, String option) {
    more.forEach(pattern -> exclusions.add(matching.exclusion(call.process(), pattern)));
    idleOptions.add(option);
  }

  private void add(String name) {
    members.add(new Member(name, directory, matching, exclusions.size()));
    idleOptions.clear();
  }

  private List<String> lines(String path, char separator) {
    List<String> lines = new ArrayList<>();
    long heldBytes = 0;
    try (Input input = call.open(path)) {
      for (String line; (line = input.readRecord(separator)) != null; ) {
        heldBytes += line.length() + HEAP_BYTES_PER_NAME;
        call.process().checkSize(heldBytes);
        if (!line.isEmpty()) {
          lines.add(line);
        }
      }
    } catch (OsException e) {
      throw Tar.fatal(call, path + ": Cannot open: " + e.reason());
    }
    return lines;
  }
}
