package dev.createosemu.internal.simulated.skip;

import dev.createosemu.internal.machine.Paths;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A command and where it ran, which is all that is known of one that was skipped. */
record CommandLine(List<String> words, String directory, Map<String, String> environment) {
  String program() {
    return Paths.name(words.get(0));
  }

  /** Returns the arguments that are no options, and the values in such as {@code --prefix=/x}. */
  Stream<String> operands() {
    return words.stream()
        .skip(1)
        .map(word -> word.replaceFirst("^[\\w-]+=", ""))
        .filter(word -> !word.isEmpty() && !word.startsWith("-"));
  }

  /** Returns the operands that look like a path, a file's name or a URL. */
  Stream<String> fileOperands() {
    return operands().filter(word -> word.contains("/") || word.contains("."));
  }

  String resolve(String path) {
    return Paths.normalize(Paths.join(directory, path));
  }

  @Override
  public String toString() {
    return String.join(" ", words);
  }
}
