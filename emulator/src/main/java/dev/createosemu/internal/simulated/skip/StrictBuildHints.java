package dev.createosemu.internal.simulated.skip;

import dev.createosemu.CommandRun.Answer;
import dev.createosemu.internal.text.Bytes;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What else a strict build needs, since its stubs did not do what the real programs would. */
final class StrictBuildHints {
  private static final int MOST_KEPT = 10;
  private static final Set<String> DOWNLOADERS = Set.of("curl", "wget");

  private final Set<String> stubbed = new LinkedHashSet<>();
  private final Set<String> hints = new LinkedHashSet<>();

  /** Only a stub can answer a download. */
  void noteLaunch(CommandLine command, Answer answer) {
    if (answer == Answer.STUB
        || (answer == Answer.BUILT_IN && DOWNLOADERS.contains(command.program()))) {
      keep(stubbed, command.program());
    }
  }

  void add(SkipReason skipReason, @Nullable CommandLine failed) {
    skipReason.remedy(failed).ifPresent(remedy -> keep(hints, remedy));
  }

  /** A checksum or an archive fails on what a stub gave in place of the download. */
  void addForBadInput(CommandLine failed) {
    if (stubbed.stream().anyMatch(DOWNLOADERS::contains)
        && !DOWNLOADERS.contains(failed.program())) {
      keep(hints, "given %1$s what it needs, stub %1$s too".formatted(failed.program()));
    }
  }

  boolean isEmpty() {
    return hints.isEmpty();
  }

  /** Returns sentences, as text. */
  List<String> sentences() {
    String start =
        "a stub does only what it declares. If the real "
            + String.join(" or ", stubbed)
            + " would have ";
    return stubbed.isEmpty()
        ? List.of()
        : hints.stream().map(remedy -> Bytes.toText(start + remedy + ".")).toList();
  }

  private static void keep(Set<String> set, String text) {
    if (set.size() < MOST_KEPT) {
      set.add(text);
    }
  }
}
