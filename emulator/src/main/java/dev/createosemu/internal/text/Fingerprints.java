package dev.createosemu.internal.text;

import dev.createosemu.internal.text.ValueFinder.Found;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Finds the values of which only a {@link Fingerprint} is left, in one pass over a byte string. */
final class Fingerprints {
  private final Set<Fingerprint> oldestFirst = new LinkedHashSet<>();
  private final Map<Integer, List<Candidate>> bySlot = new HashMap<>();

  private record Candidate(Fingerprint print, Fingerprint.Spelling spelling) {}

  List<Fingerprint> oldestFirst() {
    return List.copyOf(oldestFirst);
  }

  void add(Fingerprint print) {
    oldestFirst.add(print);
    for (Fingerprint.Spelling each : print.spellings()) {
      bySlot
          .computeIfAbsent(each.slot(), unused -> new ArrayList<>(1))
          .add(new Candidate(print, each));
    }
  }

  void remove(Fingerprint print) {
    oldestFirst.remove(print);
    for (Fingerprint.Spelling each : print.spellings()) {
      bySlot.computeIfPresent(
          each.slot(),
          (slot, candidates) -> {
            candidates.remove(new Candidate(print, each));
            return candidates.isEmpty() ? null : candidates;
          });
    }
  }

  Optional<Fingerprint> of(String value) {
    return value.length() < ValueFinder.SHORTEST
        ? Optional.empty()
        : candidatesFor(ValueFinder.startOf(value)).stream()
            .map(Candidate::print)
            .filter(it -> it.plain().length() == value.length() && it.isAt(value, 0, it.plain()))
            .findAny();
  }

  /** Gives each as it is written there, since what it stands for is not known. */
  List<Found> find(String data) {
    List<Found> all = new ArrayList<>();
    long window = 0;
    for (int end = 0; end < data.length() && !bySlot.isEmpty(); end++) {
      window = window << Byte.SIZE | (data.charAt(end) & 0xff);
      int start = end + 1 - ValueFinder.SHORTEST;
      for (Candidate each : candidatesFor(window)) {
        if (start >= 0 && each.print.isAt(data, start, each.spelling)) {
          int last = start + each.spelling.length();
          all.add(new Found(start, last, data.substring(start, last), Encoding.PLAIN));
        }
      }
    }
    return all;
  }

  private List<Candidate> candidatesFor(long start) {
    return bySlot.getOrDefault(ValueFinder.slotOf(start), List.of());
  }
}
