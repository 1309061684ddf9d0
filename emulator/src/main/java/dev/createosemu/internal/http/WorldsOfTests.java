package dev.createosemu.internal.http;

import dev.createosemu.internal.control.report.UnseenFailure;
import dev.createosemu.internal.http.control.NamedWorld;
import dev.createosemu.internal.http.control.Worlds;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The worlds that Java has made in this JVM. No reply tells of their unseen failures, so the JUnit
 * extension asks for those here. Thread-safe.
 */
final class WorldsOfTests {
  private final Worlds worlds;
  private final Set<NamedWorld> made = new LinkedHashSet<>();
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
    worlds.end(world);
    forget(world);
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
    takeUnseenFailure();
    return () -> worlds.all().stream().filter(each -> !before.contains(each)).forEach(this::end);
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
