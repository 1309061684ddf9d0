package dev.createosemu.internal.simulated.commands.pattern.rg;

import dev.createosemu.internal.simulated.commands.Arguments;

/** What a run reports. The last option that says so decides. */
enum Mode {
  /** The files that would be searched. */
  FILES,
  LINES,
  JSON,
  COUNT,
  COUNT_MATCHES,
  FILES_WITH_MATCH,
  FILES_WITHOUT_MATCH;

  static Mode of(Arguments args) {
    return switch (args.lastOf("files", "json", "c", "count-matches", "l", "files-without-match")) {
      case "files" -> FILES;
      case "json" -> JSON;
      case "c" -> args.has("o") && !args.has("v") ? COUNT_MATCHES : COUNT;
      case "count-matches" -> args.has("v") ? COUNT : COUNT_MATCHES;
      case "l" -> FILES_WITH_MATCH;
      case "files-without-match" -> FILES_WITHOUT_MATCH;
      default -> LINES;
    };
  }
}
