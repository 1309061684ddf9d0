package dev.createosemu.internal.shared;

import dev.createosemu.internal.http.remote.WorldFailures;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the first unseen failure of the worlds that one test closes in another process. Make and
 * finish it on the test's thread.
 */
public final class RemoteWorldWatch {
  private final AtomicReference<@Nullable AssertionError> first = new AtomicReference<>();
  private final Runnable stop = WorldFailures.listen(failure -> first.compareAndSet(null, failure));

  public Optional<AssertionError> finish() {
    stop.run();
    return Optional.ofNullable(first.get());
  }
}
