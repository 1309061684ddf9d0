package dev.createosemu.internal.control.report;

import dev.createosemu.RecordedRequest;
import dev.createosemu.StubState;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.control.journal.RequestSearch;
import java.util.List;

/** What a world saw, for whoever has to understand a failed test. */
public final class Report {
  private static final int REQUESTS_SHOWN = 10;

  private Report() {}

  public static String on(World world) {
    List<RecordedRequest> requests =
        world.journal().newest(REQUESTS_SHOWN, RequestSearch.ALL).requests();
    List<StubState> nearMisses =
        world.stubStates().stream().filter(stub -> !stub.nearMiss().isEmpty()).toList();
    return "the emulator's seed was "
        + world.seed()
        + "\nLast requests:"
        + Wording.lines(requests.stream().map(Wording::withBodies).toList())
        + section(
            "Not emulated, and in need of a stub",
            world.unemulated().stream().map(Wording::shortened).toList())
        + section("Stubs that nearly matched", nearMisses.stream().map(Wording::summary).toList());
  }

  private static String section(String title, List<String> items) {
    return items.isEmpty() ? "" : "\n" + title + ":" + Wording.lines(items);
  }
}
