package dev.createosemu.internal.http.server;

import dev.createosemu.internal.time.DisconnectWatcher;
import dev.createosemu.internal.time.LongWait;
import dev.createosemu.internal.time.Wait;
import dev.createosemu.internal.time.WorldClock;
import jakarta.servlet.AsyncContext;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How one exchange waits for its world. A long wait gives the thread back, because thousands of
 * parked threads slow every collection and every wake-up in the JVM.
 */
public final class Waiting {
  private final DisconnectWatcher client;
  private final BooleanSupplier mustBlock;
  private @Nullable Postponement postponement;
  private boolean clientGone;

  Waiting(DisconnectWatcher client, BooleanSupplier mustBlock) {
    this.client = client;
    this.mustBlock = mustBlock;
  }

  /** How an attempt to wait has ended. */
  public enum Outcome {
    OVER,
    CLIENT_GONE,
    /** The caller must return, and do nothing more with the exchange. */
    POSTPONED
  }

  /**
   * Waits, or postpones the exchange.
   *
   * @param retry what is called later if it is postponed, and must come back here
   */
  public Outcome await(WorldClock clock, Wait wait, Responder retry) {
    if (mustBlock.getAsBoolean()) {
      return clock.await(wait, client) ? Outcome.OVER : Outcome.CLIENT_GONE;
    }
    if (clientGone) {
      return Outcome.CLIENT_GONE;
    }
    LongWait rest = clock.awaitBriefly(wait);
    if (rest == null) {
      return Outcome.OVER;
    }
    var suspension = new Suspension();
    rest.onWake(client, suspension::end);
    postponement = new Postponement(rest, suspension, retry);
    return Outcome.POSTPONED;
  }

  public boolean isPostponed() {
    return postponement != null;
  }

  /** Lets a caller further out stand around the retry, as it stood around the first attempt. */
  public void wrapRetry(UnaryOperator<Responder> wrapper) {
    Postponement old = Objects.requireNonNull(postponement);
    postponement = new Postponement(old.longWait, old.suspension, wrapper.apply(old.retry));
  }

  void suspend(AsyncContext request) {
    Objects.requireNonNull(postponement).suspension.begin(request);
  }

  /** Ends the postponement, and returns the retry. */
  Responder resume() {
    Postponement over = Objects.requireNonNull(postponement);
    postponement = null;
    clientGone = !over.longWait.end();
    return over.retry;
  }

  private record Postponement(LongWait longWait, Suspension suspension, Responder retry) {}
}
