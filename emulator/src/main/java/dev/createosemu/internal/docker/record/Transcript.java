package dev.createosemu.internal.docker.record;

import dev.createosemu.internal.recording.Outcome;
import dev.createosemu.internal.recording.Placeholders;
import dev.createosemu.internal.text.Bytes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** What passes through a job's streams, and when. Time here is real. */
final class Transcript {
  private static final int MOST_BYTES = 4 << 20;

  /** Shorter pauses are noise, which would only make each recording differ from the last. */
  private static final long SHORTEST_PAUSE_MILLIS = 50;

  private static final long GRAIN_MILLIS = 10;

  private final List<Outcome.Moment> moments = new ArrayList<>();
  private long accountedUntil = System.nanoTime();
  private long bytes;

  void add(Outcome.Descriptor through, byte[] data) {
    bytes += data.length;
    if (data.length > 0 && !isTooLong()) {
      if (through == Outcome.Descriptor.STDIN) {
        // That was the caller's time, which it takes again on replay.
        accountedUntil = System.nanoTime();
      }
      notePause();
      moments.add(new Outcome.Passed(through, Bytes.toString(data)));
    }
  }

  void noteInputClosed() {
    accountedUntil = System.nanoTime();
    moments.add(new Outcome.InputClosed());
  }

  void notePause() {
    long millis = (System.nanoTime() - accountedUntil) / 1_000_000;
    if (millis >= SHORTEST_PAUSE_MILLIS) {
      accountedUntil = System.nanoTime();
      moments.add(new Outcome.Pause(Duration.ofMillis(millis - millis % GRAIN_MILLIS)));
    }
  }

  boolean isTooLong() {
    return bytes > MOST_BYTES;
  }

  /** Returns its moments, masked, and with neighbours of one stream joined. */
  List<Outcome.Moment> steps(Placeholders placeholders) {
    Map<Outcome.Descriptor, Iterator<String>> masked = new EnumMap<>(Outcome.Descriptor.class);
    List<Outcome.Moment> steps = new ArrayList<>();
    var joined = new StringBuilder();
    for (int i = 0; i < moments.size(); i++) {
      if (moments.get(i) instanceof Outcome.Passed passed) {
        Outcome.Descriptor through = passed.through();
        joined.append(
            masked
                .computeIfAbsent(through, it -> placeholders.mask(piecesOf(it)).iterator())
                .next());
        boolean goesOn =
            i + 1 < moments.size()
                && moments.get(i + 1) instanceof Outcome.Passed next
                && next.through() == through;
        if (!goesOn && !joined.isEmpty()) {
          steps.add(new Outcome.Passed(through, joined.toString()));
          joined.setLength(0);
        }
      } else {
        steps.add(moments.get(i));
      }
    }
    return steps;
  }

  private List<String> piecesOf(Outcome.Descriptor through) {
    return moments.stream()
        .filter(Outcome.Passed.class::isInstance)
        .map(Outcome.Passed.class::cast)
        .filter(passed -> passed.through() == through)
        .map(Outcome.Passed::data)
        .toList();
  }
}
