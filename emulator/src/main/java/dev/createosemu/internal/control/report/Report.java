package dev.createosemu.internal.control.report;

import dev.createosemu.RecordedRequest;
import dev.createosemu.StubState;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.control.journal.RequestSearch;
import java.util.List;

/** What a world saw, for whoever has to understand a failed test. It outlasts that world. */
public record Report(
    long seed, List<RecordedRequest> lastRequests, List<String> gaps, List<StubState> stubs) {
  private static final int REQUESTS_SHOWN = 10;

  public static Report of(World world) {
    return new Report(
        world.seed(),
        world.journal().newest(REQUESTS_SHOWN, RequestSearch.ALL).requests(),
        world.unemulated(),
        world.stubStates());
  }

  public static String on(World world) {
    return of(world).text();
  }

  public String text() {
    return "the emulator's seed was "
        + seed
        + "\nLast requests:"
        + Wording.lines(lastRequests.stream().map(Wording::withBodies).toList())
        + section(
            "Not emulated, and in need of a stub", gaps.stream().map(Wording::shortened).toList())
        + section(
            "Stubs that nearly matched",
            stubs.stream().filter(it -> !it.nearMiss().isEmpty()).map(Wording::summary).toList());
  }

  private static String section(String title, List<String> items) {
    return items.isEmpty() ? "" : "\n" + title + ":" + Wording.lines(items);
  }
}
