package dev.createosemu.internal.simulated.commands.file.find;

import dev.createosemu.internal.machine.OsException;
import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.CommandFailure;
import dev.createosemu.internal.simulated.commands.file.FileText;
import dev.createosemu.internal.simulated.commands.file.TreeWalker;
import dev.createosemu.internal.simulated.os.Launch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** {@code -exec} and {@code -execdir}, for one file at a time or for many. */
final class Exec {
  private static final String PLACEHOLDER = "{}";

  /** What GNU's find lets one command line grow to. */
  private static final int MOST_BATCH_BYTES = 128 * 1024;

  private final Search search;
  private final List<String> template;
  private final boolean inFilesDirectory;
  private final List<String> batch = new ArrayList<>();
  private String batchDirectory = ".";
  private int batchBytes;

  private Exec(Search search, List<String> template, boolean inFilesDirectory) {
    this.search = search;
    this.template = template;
    this.inFilesDirectory = inFilesDirectory;
  }

  static Predicate<TreeWalker.Visit> read(Search search, String name, Words words) {
    List<String> template = new ArrayList<>(List.of(words.argumentOf(name)));
    var exec = new Exec(search, template, name.equals("-execdir"));
    while (!words.take(";")) {
      String word = words.argumentOf(name);
      if (word.equals(PLACEHOLDER) && words.take("+")) {
        if (template.stream().anyMatch(earlier -> earlier.contains(PLACEHOLDER))) {
          throw new CommandFailure("Only one instance of {} is supported with " + name + " ... +");
        }
        search.atEnd(exec::runBatch);
        return exec::addToBatch;
      }
      template.add(word);
    }
    return exec::runFor;
  }

  private boolean runFor(TreeWalker.Visit file) {
    String name = nameOf(file);
    long words = template.stream().mapToLong(String::length).sum();
    search.call().process().checkSize(words / PLACEHOLDER.length() * name.length());
    return run(
        template.stream().map(word -> word.replace(PLACEHOLDER, name)).toList(), directoryOf(file));
  }

  private boolean addToBatch(TreeWalker.Visit file) {
    if (batchBytes >= MOST_BATCH_BYTES || !directoryOf(file).equals(batchDirectory)) {
      runBatch();
    }
    batchDirectory = directoryOf(file);
    batch.add(nameOf(file));
    batchBytes += nameOf(file).length() + 1;
    return true;
  }

  private void runBatch() {
    if (!batch.isEmpty()
        && !run(Stream.concat(template.stream(), batch.stream()).toList(), batchDirectory)) {
      search.fail();
    }
    batch.clear();
    batchBytes = 0;
  }

  private boolean run(List<String> command, String directory) {
    try {
      return search.call().process().run(Launch.of(command).directory(directory)).code() == 0;
    } catch (OsException e) {
      search.call().warn(FileText.quote(command.get(0)) + ": " + e.reason());
      return false;
    }
  }

  private String nameOf(TreeWalker.Visit file) {
    return inFilesDirectory ? Paths.join(".", Paths.name(file.path())) : file.path();
  }

  private String directoryOf(TreeWalker.Visit file) {
    return inFilesDirectory ? Paths.parent(file.path()) : ".";
  }
}
