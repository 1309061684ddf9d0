package dev.createosemu.internal.http;

import dev.createosemu.internal.control.report.Report;
import dev.createosemu.internal.control.report.UnseenFailure;
import dev.createosemu.internal.http.control.NamedWorld;
import dev.createosemu.internal.http.control.Worlds;
import dev.createosemu.internal.time.WorldEndedException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The worlds that Java has made in this JVM. No reply tells of their unseen failures or gives their
 * reports, so the JUnit extension asks for those here. Thread-safe.
 */
final class WorldsOfTests {
  private static final int MOST_REPORTS = 3;

  private final Worlds worlds;
  private final Set<NamedWorld> made = new LinkedHashSet<>();

  /** A test has usually closed its worlds by the time that it is known to have failed. */
  private final Deque<Map.Entry<String, Report>> lastReports = new ArrayDeque<>();

  private @Nullable AssertionError firstFailure;

  WorldsOfTests(Worlds worlds) {
    this.worlds = worlds;
  }

  synchronized void add(NamedWorld world) {
    // Those that expired, or that a request ended, must not pile up.
    List.copyOf(made).stream().filter(each -> !worlds.has(each.name())).forEach(this::forget);
    made.add(world);
  }

  void end(NamedWorld world) {
    reportOf(world).ifPresent(this::keep);
    worlds.end(world);
    forget(world);
  }

  /** Returns the reports of the newest, each under a heading, or {@code ""}. */
  String reports() {
    List<Map.Entry<String, Report>> all;
    List<NamedWorld> open;
    synchronized (this) {
      all = new ArrayList<>(lastReports);
      open = List.copyOf(made);
    }
    open.forEach(world -> reportOf(world).ifPresent(all::add));
    return all.stream()
        .skip(Math.max(0, all.size() - MOST_REPORTS))
        .map(each -> "\nIn the world " + each.getKey() + ", " + each.getValue().text())
        .collect(Collectors.joining());
  }

  synchronized Optional<AssertionError> takeUnseenFailure() {
    made.forEach(this::noteFailureOf);
    Optional<AssertionError> taken = Optional.ofNullable(firstFailure);
    firstFailure = null;
    return taken;
  }

  /** Returns what ends all the worlds that are made from now on, by Java or by a request. */
  Runnable beginTest() {
    Set<NamedWorld> before = Set.copyOf(worlds.all());
    synchronized (this) {
      takeUnseenFailure();
      lastReports.clear();
    }
    return () -> worlds.all().stream().filter(each -> !before.contains(each)).forEach(this::end);
  }

  private static Optional<Map.Entry<String, Report>> reportOf(NamedWorld world) {
    try {
      return Optional.of(Map.entry(world.name(), Report.of(world.served().present())));
    } catch (WorldEndedException e) {
      return Optional.empty();
    }
  }

  private synchronized void keep(Map.Entry<String, Report> report) {
    lastReports.add(report);
    if (lastReports.size() > MOST_REPORTS) {
      lastReports.remove();
    }
  }

  private synchronized void forget(NamedWorld world) {
    if (made.remove(world)) {
      noteFailureOf(world);
    }
  }

  private void noteFailureOf(NamedWorld world) {
    AssertionError failure = UnseenFailure.takeFrom(world.served().present()).orElse(null);
    if (firstFailure == null) {
      firstFailure = failure;
    }
  }
}
