package dev.createosemu.internal.control;

import dev.createosemu.ClockMode;
import dev.createosemu.EmulatorClock;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Supplier;

/** The clock of whichever world is the present one. */
public record ClockControl(Supplier<World> world) implements EmulatorClock {
  @Override
  public ClockMode mode() {
    return world.get().clock().mode();
  }

  @Override
  public Instant now() {
    World present = world.get();
    return present.clock().call(present.platform().context()::now);
  }

  @Override
  public void advance(Duration span) {
    world.get().clock().advance(span);
  }
}
