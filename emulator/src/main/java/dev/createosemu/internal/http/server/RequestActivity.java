package dev.createosemu.internal.http.server;

import dev.createosemu.ClockMode;
import dev.createosemu.internal.time.ClientActivity;
import dev.createosemu.internal.time.Wait;
import dev.createosemu.internal.time.WorldClock;
import org.jspecify.annotations.Nullable;

/** Tells the {@code auto} clock which sandbox an exchange is about, for as long as it lasts. */
public final class RequestActivity {
  private @Nullable Open open;

  RequestActivity() {}

  private record Open(WorldClock clock, ClientActivity.Request request) {}

  /** Names the sandbox, inside the world. Only the first that is named counts. */
  public void begin(WorldClock clock, ClientActivity sandbox, boolean onlyReads) {
    if (open == null && clock.mode() == ClockMode.AUTO) {
      open = new Open(clock, sandbox.begin(onlyReads));
    }
  }

  /** Says, inside the world, what the exchange waits for, and returns that. */
  public Wait waitsFor(Wait wait) {
    if (open != null) {
      open.request.waitsFor(wait);
    }
    return wait;
  }

  public void end() {
    if (open != null) {
      open.clock.report(open.request::end);
      open = null;
    }
  }
}
