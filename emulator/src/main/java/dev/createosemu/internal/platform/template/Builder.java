package dev.createosemu.internal.platform.template;

import dev.createosemu.internal.guest.fs.Volume;
import dev.createosemu.internal.guest.image.Boot;
import dev.createosemu.internal.guest.os.Machine;
import dev.createosemu.internal.guest.os.MachineConfig;
import dev.createosemu.internal.platform.Ground;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.resources.Allocation;
import dev.createosemu.internal.resources.Meter;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Micros;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.Stream;

/** The queue of builds over all accounts: one starts every two seconds, and six run at most. */
final class Builder {
  private static final long TICK_MICROS = 2 * Micros.SECOND;
  private static final int MOST_RUNNING = 6;
  private static final int CPUS = 4;
  private static final long MEMORY_BYTES = 8L << 30;
  private static final long DISK_BYTES = 20L << 30;

  private final Ground ground;
  private final MachineConfig machineConfig;
  private final Queue<Template> waiting = new ArrayDeque<>();
  private final Map<Template, Build> running = new LinkedHashMap<>();
  private final Alarm nextStart;
  private long lastStart;

  Builder(Ground ground, MachineConfig machineConfig) {
    this.ground = ground;
    this.machineConfig = machineConfig;
    this.nextStart = new Alarm(ground.scheduler());
  }

  /** Counts deleted templates too, as their builds go on. */
  long inFlight(Account owner) {
    return Stream.concat(waiting.stream(), running.keySet().stream())
        .filter(template -> template.owner.equals(owner))
        .count();
  }

  void submit(Template template) {
    waiting.add(template);
    schedule();
  }

  void destroyMachines() {
    waiting.clear();
    List.copyOf(running.values()).forEach(Build::abandon);
  }

  private void schedule() {
    if (!waiting.isEmpty() && running.size() < MOST_RUNNING) {
      long submitted = Micros.of(waiting.element().createdAt());
      nextStart.setAt(Math.max(submitted, lastStart) + TICK_MICROS, this::startOldest);
    }
  }

  private void startOldest() {
    lastStart = ground.scheduler().nowMicros();
    Template template = waiting.remove();
    var host = new BuildHost();
    Machine machine = machineFor(template, host);
    var build =
        new Build(
            ground,
            template,
            machine,
            host,
            new StepMounts(machine.fileSystem(), this::emptyVolume),
            () -> {
              running.remove(template);
              schedule();
            });
    running.put(template, build);
    build.start();
    schedule();
  }

  private Volume emptyVolume() {
    return new Volume(
        Volume.Image.EMPTY, DISK_BYTES, ground.scheduler()::nowMicros, machineConfig.storage());
  }

  private Machine machineFor(Template template, BuildHost host) {
    var boot =
        new Boot(
            machineConfig,
            template.dockerfile.base(),
            "buildkitsandbox",
            CPUS,
            new Allocation(CPUS, MEMORY_BYTES),
            DISK_BYTES,
            new Meter(ground.scheduler(), Long.MAX_VALUE),
            host,
            ground.ids().random().nextLong());
    return boot.fresh();
  }
}
