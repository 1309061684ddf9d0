package dev.createosemu.internal.recording.replay;

import dev.createosemu.internal.machine.Paths;
import dev.createosemu.internal.recording.Event;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.Recording;
import dev.createosemu.internal.recording.call.Call;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A recorded history, after all that it inherited, with what a replay looks up in it. */
final class Track {
  final List<Event> events = new ArrayList<>();
  final String guestImage;

  /** How many forks and templates lie behind it. */
  final int depth;

  /** Where its own events begin. */
  final int start;

  private final List<Integer> openers = new ArrayList<>();
  private final Map<String, List<Integer>> byKey = new HashMap<>();
  private final Map<String, List<Integer>> byPort = new HashMap<>();

  /** By opener; under {@link Event#NONE}, the machine's own outputs and questions. */
  private final Map<Integer, List<Integer>> members = new HashMap<>();

  /** By opener, the end of each command or request that was only waited for, and ended itself. */
  private final Map<Integer, Integer> oneShotEnds = new HashMap<>();

  private Track(Recording.History history, @Nullable Track parent) {
    this.guestImage = history.guestImage();
    this.depth = parent == null ? 0 : parent.depth + 1;
    this.start = parent == null ? 0 : parent.start + history.inherited();
    for (int i = 0; parent != null && i < start; i++) {
      add(parent.events.get(i), parent.openers.get(i));
    }
    history
        .events()
        .forEach(it -> add(it, it.opener() == Event.NONE ? Event.NONE : start + it.opener()));
    members.keySet().forEach(this::findEnd);
  }

  static List<Track> allOf(Recording recording) {
    List<Track> all = new ArrayList<>();
    for (Recording.History each : recording.histories()) {
      all.add(new Track(each, each.parent() == Event.NONE ? null : all.get(each.parent())));
    }
    return all;
  }

  /** Returns the place of the call that opened an event's exchange, which may be its own. */
  int exchangeOf(int place) {
    return events.get(place).kind().opensExchange() ? place : openers.get(place);
  }

  List<Integer> membersOf(int opener) {
    return members.getOrDefault(opener, List.of());
  }

  /**
   * Returns the places of the calls that could answer one. A probe can tell from any on its port.
   */
  List<Integer> placesFor(Call call) {
    return call.kind() == Kind.PROBE
        ? byPort.getOrDefault(call.text(), List.of())
        : byKey.getOrDefault(call.key(), List.of());
  }

  /** Whether it is a read, or the reply to one. */
  boolean isOptional(int place) {
    int exchange = exchangeOf(place);
    return events.get(exchange == Event.NONE ? place : exchange).kind().role() == Kind.Role.READ;
  }

  boolean isOneShot(int exchange) {
    return oneShotEnds.containsKey(exchange);
  }

  /** Returns the last place at which a call was under way. */
  int endOf(int place) {
    return oneShotEnds.getOrDefault(place, place);
  }

  /** Whether the two belong to one-shot exchanges that were under way together. */
  boolean overlap(int first, int second) {
    int one = exchangeOf(first);
    int other = exchangeOf(second);
    return one != other
        && isOneShot(one)
        && isOneShot(other)
        && endOf(one) > other
        && endOf(other) > one;
  }

  boolean commute(int first, int second) {
    Event one = events.get(first);
    Event other = events.get(second);
    return one.kind() == Kind.UPLOAD
        && other.kind() == Kind.UPLOAD
        && !Paths.overlap(one.text(), other.text());
  }

  private void add(Event event, int opener) {
    int place = events.size();
    events.add(event);
    openers.add(opener);
    Kind.Role role = event.kind().role();
    if (role != Kind.Role.WRITE && role != Kind.Role.READ) {
      members.computeIfAbsent(opener, unused -> new ArrayList<>()).add(place);
    }
    if (role != Kind.Role.OUTPUT && role != Kind.Role.INPUT) {
      byKey.computeIfAbsent(event.key(), unused -> new ArrayList<>()).add(place);
    }
    if (event.results().containsKey("port")) {
      byPort.computeIfAbsent(event.result("port"), unused -> new ArrayList<>()).add(place);
    }
  }

  private void findEnd(int opener) {
    if (opener == Event.NONE || events.get(opener).results().containsKey("background")) {
      return;
    }
    for (int place : membersOf(opener)) {
      Event event = events.get(place);
      if (event.kind().role() == Kind.Role.INPUT) {
        return;
      }
      if (event.kind() == Kind.END
          || (event.kind() == Kind.EXIT && !event.result("open").contains("std"))) {
        oneShotEnds.put(opener, place);
        return;
      }
    }
  }
}
