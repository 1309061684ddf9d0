package dev.createosemu.internal.control.report;

import dev.createosemu.Journal;
import dev.createosemu.SandboxState;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The sandboxes that requests created and that have not ended. A paused one is among them. */
public record Leaks(List<SandboxState> sandboxes) {
  public static Leaks among(List<SandboxState> all) {
    return new Leaks(
        all.stream().filter(each -> !each.arranged() && !each.status().isEnded()).toList());
  }

  /** Returns nothing if there are none. The journal tells which request made each. */
  public Optional<String> message(Supplier<Journal> journal) {
    if (sandboxes.isEmpty()) {
      return Optional.empty();
    }
    Journal seen = journal.get();
    return Optional.of(
        "Expected every sandbox to have been destroyed, but %s leaked:%s"
            .formatted(
                sandboxes.size(),
                Wording.lines(sandboxes.stream().map(each -> withOrigin(each, seen)).toList())));
  }

  private static String withOrigin(SandboxState sandbox, Journal journal) {
    return Wording.summary(sandbox)
        + journal.requests().stream()
            .filter(
                request ->
                    request.method().equals("POST")
                        && request.reply().text().contains("{\"id\":\"" + sandbox.id()))
            .findFirst()
            .map(request -> ", from " + request)
            .orElse("");
  }
}
