package dev.createosemu;

import java.time.Duration;
import java.util.Objects;

/**
 * A load over time, added to a sandbox's idle baseline and its running commands. Its time passes
 * only while the sandbox runs.
 */
public sealed interface LoadProfile {
  /** Returns a profile that never changes. */
  static LoadProfile steady(Load load) {
    return new Steady(load);
  }

  /** Returns a profile that moves evenly from one load to another, and then stays there. */
  static LoadProfile ramp(Load from, Load to, Duration over) {
    return new Ramp(from, to, over);
  }

  /** Returns a profile whose every period starts at {@code peak} and then falls to {@code base}. */
  static LoadProfile bursts(Load base, Load peak, Duration every, Duration lasting) {
    return new Bursts(base, peak, every, lasting);
  }

  /** See {@link #steady}. */
  record Steady(Load load) implements LoadProfile {
    /** Refuses null. */
    public Steady {
      Objects.requireNonNull(load, "load");
    }
  }

  /** See {@link #ramp}. */
  record Ramp(Load from, Load to, Duration over) implements LoadProfile {
    /** Refuses a ramp shorter than a second. */
    public Ramp {
      Objects.requireNonNull(from, "from");
      Objects.requireNonNull(to, "to");
      Require.atLeast(Duration.ofSeconds(1), over, "over");
    }
  }

  /** See {@link #bursts}. */
  record Bursts(Load base, Load peak, Duration every, Duration lasting) implements LoadProfile {
    /** Refuses a burst that is shorter than a second, or fills its period. */
    public Bursts {
      Objects.requireNonNull(base, "base");
      Objects.requireNonNull(peak, "peak");
      Require.atLeast(Duration.ofSeconds(1), lasting, "lasting");
      Require.atLeast(lasting.plusSeconds(1), every, "every");
    }
  }
}
