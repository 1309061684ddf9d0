package dev.createosemu.internal.recording.replay;

import dev.createosemu.internal.machine.MissException;
import dev.createosemu.internal.recording.Event;
import dev.createosemu.internal.recording.call.Origins;
import dev.createosemu.internal.recording.call.Placeholders;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Puts this run's values in the place of an event's placeholders.
 *
 * @param cursors the machine's own, and then those of the machines that it shares with
 */
record Filler(
    ReplayBackend backend,
    Supplier<Stream<Cursor>> cursors,
    BiFunction<String, Event, MissException> missAt) {
  /** Returns its results, or misses if this run cannot give them. */
  Map<String, String> resultsOf(Event event) {
    event
        .assumes()
        .forEach(
            (name, digest) -> {
              if (!backend.calls().digests().of(valueOf(name, event)).equals(digest)) {
                throw missAt.apply(
                    "it holds the value of "
                        + name
                        + ", which differs in this run, and is too short or too deep in other data"
                        + " to be replaced",
                    event);
              }
            });
    Map<String, String> results = new TreeMap<>(event.results());
    results.replaceAll((name, value) -> Event.isData(name) ? fill(value, event) : value);
    return results;
  }

  String fill(String masked, Event event) {
    for (String name : Origins.aloneIn(masked)) {
      if (!Origins.hasFormOf(name, valueOf(name, event))) {
        throw missAt.apply(
            "it holds a part of a public URL, which has another form in a world than at a server's"
                + " root; record it where it is replayed",
            event);
      }
    }
    return Placeholders.fill(masked, name -> valueOf(name, event));
  }

  private String valueOf(String name, Event event) {
    return cursors
        .get()
        .flatMap(cursor -> Stream.ofNullable(cursor.valueOf(name)))
        .findFirst()
        .or(() -> backend.secretNamed(name))
        .orElseThrow(() -> missAt.apply("this run has given no value for " + name, event));
  }
}
