package dev.createosemu;

import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A load over time, added to a sandbox's idle baseline and its running commands. Its time passes
 * only while the sandbox runs.
 */
public final class LoadProfile {
  private final Curve curve;

  private LoadProfile(Curve curve) {
    this.curve = curve;
  }

  /** Returns a profile that never changes. */
  public static LoadProfile steady(Load load) {
    return new LoadProfile(new Curve.Steady(load));
  }

  /** Returns a profile that moves evenly from one load to another, and then stays there. */
  public static LoadProfile ramp(Load from, Load to, Duration over) {
    return new LoadProfile(new Curve.Ramp(from, to, over));
  }

  /** Returns a profile whose every period starts at {@code peak} and then falls to {@code base}. */
  public static LoadProfile bursts(Load base, Load peak, Duration every, Duration lasting) {
    return new LoadProfile(new Curve.Bursts(base, peak, every, lasting));
  }

  /** Returns how the load changes over time. */
  public Curve curve() {
    return curve;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LoadProfile profile && curve.equals(profile.curve);
  }

  @Override
  public int hashCode() {
    return curve.hashCode();
  }

  @Override
  public String toString() {
    return curve.toString();
  }

  /** How the load moves. Later releases may add kinds. */
  public interface Curve {
    /** See {@link #steady}. */
    record Steady(Load load) implements Curve {
      /** Refuses null. */
      public Steady {
        Objects.requireNonNull(load, "load");
      }
    }

    /** See {@link #ramp}. */
    record Ramp(Load from, Load to, Duration over) implements Curve {
      /** Refuses a ramp shorter than a second. */
      public Ramp {
        Objects.requireNonNull(from, "from");
        Objects.requireNonNull(to, "to");
        Require.atLeast(Duration.ofSeconds(1), over, "over");
      }
    }

    /** See {@link #bursts}. */
    record Bursts(Load base, Load peak, Duration every, Duration lasting) implements Curve {
      /** Refuses a burst that is shorter than a second, or fills its period. */
      public Bursts {
        Objects.requireNonNull(base, "base");
        Objects.requireNonNull(peak, "peak");
        Require.atLeast(Duration.ofSeconds(1), lasting, "lasting");
        Require.atLeast(lasting.plusSeconds(1), every, "every");
      }
    }
  }
}
