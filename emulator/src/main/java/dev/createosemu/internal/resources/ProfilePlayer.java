package dev.createosemu.internal.resources;

import dev.createosemu.Load;
import dev.createosemu.LoadProfile;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Due;
import dev.createosemu.internal.time.Micros;
import dev.createosemu.internal.time.Scheduler;
import dev.createosemu.internal.time.Stopwatch;
import org.jspecify.annotations.Nullable;

/** Plays a load profile as steps of constant load, on a time of its own that stops on pause. */
final class ProfilePlayer {
  /** A ramp steps once a second, but no more often than this in all. */
  private static final long MOST_RAMP_STEPS = 1000;

  private final Stopwatch played;
  private final LoadProfile.Curve curve;
  private final Runnable onStep;
  private final Alarm nextStep;
  private Load load = Load.NONE;

  ProfilePlayer(Scheduler scheduler, LoadProfile.Curve curve, Runnable onStep) {
    this.played = new Stopwatch(scheduler);
    this.curve = curve;
    this.onStep = onStep;
    this.nextStep = new Alarm(scheduler);
  }

  record Saved(LoadProfile.Curve curve, long playedMicros, @Nullable Due nextStep) {}

  /** Returns a stopped player at the place where the saved one was. */
  static ProfilePlayer restore(Scheduler scheduler, Saved saved, Runnable onStep) {
    var player = new ProfilePlayer(scheduler, saved.curve, onStep);
    player.played.set(saved.playedMicros);
    player.nextStep.reserve(saved.nextStep);
    return player;
  }

  Saved save() {
    return new Saved(curve, played.micros(), nextStep.save());
  }

  Load load() {
    return load;
  }

  void play() {
    played.start();
    step();
  }

  void stop() {
    played.stop();
    nextStep.cancel();
  }

  private void step() {
    Step step = stepAt(played.micros());
    load = step.load;
    nextStep.setAt(played.timeAt(step.until), this::step);
    onStep.run();
  }

  private Step stepAt(long elapsed) {
    if (curve instanceof LoadProfile.Curve.Ramp ramp) {
      long length = Micros.of(ramp.over());
      if (elapsed >= length) {
        return new Step(ramp.to(), Micros.NEVER);
      }
      long stride = Math.max(Micros.SECOND, length / MOST_RAMP_STEPS);
      long start = elapsed - elapsed % stride;
      return new Step(
          between(ramp.from(), ramp.to(), (double) start / length),
          Math.min(start + stride, length));
    }
    if (curve instanceof LoadProfile.Curve.Bursts bursts) {
      long period = Micros.of(bursts.every());
      long start = elapsed - elapsed % period;
      long peakEnd = start + Micros.of(bursts.lasting());
      return elapsed < peakEnd
          ? new Step(bursts.peak(), peakEnd)
          : new Step(bursts.base(), start + period);
    }
    return new Step(((LoadProfile.Curve.Steady) curve).load(), Micros.NEVER);
  }

  private static Load between(Load from, Load to, double share) {
    return new Load(
        from.cpuCores() + (to.cpuCores() - from.cpuCores()) * share,
        between(from.memoryBytes(), to.memoryBytes(), share),
        between(from.egressBytesPerSecond(), to.egressBytesPerSecond(), share),
        between(from.ingressBytesPerSecond(), to.ingressBytesPerSecond(), share));
  }

  private static long between(long from, long to, double share) {
    return from + (long) ((to - from) * share);
  }

  private record Step(Load load, long until) {}
}
