package dev.createosemu.internal.simulated.commands.pattern.grep;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.simulated.commands.Arguments;
import dev.createosemu.internal.simulated.commands.Invocation;
import dev.createosemu.internal.simulated.commands.format.Glob;
import java.util.List;

/** Applies {@code --include}, {@code --exclude} and {@code --exclude-dir}. */
final class NameFilter {
  private final List<Arguments.Given> fileRules;
  private final List<String> excludedDirectories;

  NameFilter(Invocation call) {
    fileRules =
        call.args().given().stream()
            .filter(option -> option.is("include") || option.is("exclude"))
            .toList();
    excludedDirectories =
        call.args().values("exclude-dir").stream()
            .map(pattern -> pattern.replaceFirst("(?<=.)/+$", ""))
            .toList();
  }

  /** The last rule that matches decides. If none does, a leading {@code --include} shuts out. */
  boolean admits(String path, boolean isDirectory, boolean isOperand) {
    if (isDirectory) {
      return excludedDirectories.stream().noneMatch(pattern -> matches(pattern, path, isOperand));
    }
    for (int i = fileRules.size() - 1; i >= 0; i--) {
      if (matches(fileRules.get(i).value(), path, isOperand)) {
        return fileRules.get(i).is("include");
      }
    }
    return fileRules.isEmpty() || fileRules.get(0).is("exclude");
  }

  private static boolean matches(String pattern, String path, boolean isOperand) {
    return Glob.matches(pattern, Paths.name(path)) || (isOperand && Glob.matches(pattern, path));
  }
}
