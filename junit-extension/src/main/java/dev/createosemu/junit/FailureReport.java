package dev.createosemu.junit;

import dev.createosemu.Emulator;
import dev.createosemu.RecordedRequest;
import dev.createosemu.internal.shared.Lines;
import java.util.List;

/**
 * What the emulator saw. It travels as a suppressed exception, which every runner and IDE shows.
 */
final class FailureReport extends RuntimeException {
  private static final int REQUESTS_SHOWN = 10;

  private FailureReport(String text) {
    super(text, null, false, false);
  }

  static FailureReport on(Emulator emulator) {
    try {
      List<RecordedRequest> requests = emulator.journal().requests();
      List<String> needStubs = emulator.unemulated().stream().map(Lines::shortened).toList();
      return new FailureReport(
          "the emulator's seed was "
              + emulator.seed()
              + "\nLast requests:"
              + Lines.of(
                  requests.stream()
                      .skip(Math.max(0, requests.size() - REQUESTS_SHOWN))
                      .map(Lines::withBodies)
                      .toList())
              + (needStubs.isEmpty()
                  ? ""
                  : "\nNot emulated, and in need of a stub:" + Lines.of(needStubs))
              + nearMisses(emulator));
    } catch (IllegalStateException closed) {
      return new FailureReport("the test closed the emulator, whose seed was " + emulator.seed());
    }
  }

  private static String nearMisses(Emulator emulator) {
    List<String> misses =
        emulator.stubs().stream()
            .filter(stub -> !stub.nearMiss().isEmpty())
            .map(Lines::summary)
            .toList();
    return misses.isEmpty() ? "" : "\nStubs that nearly matched:" + Lines.of(misses);
  }
}
