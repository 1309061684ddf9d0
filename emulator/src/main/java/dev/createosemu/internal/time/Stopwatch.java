package dev.createosemu.internal.time;

/** Counts the world's time only while it runs, as a machine's uptime does. It starts stopped. */
public final class Stopwatch {
  private final Scheduler scheduler;
  private long base;
  private long baseAt;
  private boolean running;

  public Stopwatch(Scheduler scheduler) {
    this.scheduler = scheduler;
  }

  public void start() {
    set(micros());
    running = true;
  }

  public void stop() {
    set(micros());
    running = false;
  }

  public void set(long micros) {
    base = micros;
    baseAt = scheduler.nowMicros();
  }

  public boolean isRunning() {
    return running;
  }

  public long micros() {
    return base + (running ? scheduler.nowMicros() - baseAt : 0);
  }

  /** Returns the world's time at that reading, if it runs on. It keeps {@link Micros#NEVER}. */
  public long timeAt(long reading) {
    return reading >= Micros.NEVER ? Micros.NEVER : scheduler.nowMicros() + reading - micros();
  }
}
