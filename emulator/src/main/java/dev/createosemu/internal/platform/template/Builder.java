package dev.createosemu.internal.platform.template;

import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.MachineSpec;
import dev.createosemu.internal.platform.account.Account;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.resources.Allocation;
import dev.createosemu.internal.resources.Meter;
import dev.createosemu.internal.time.Alarm;
import dev.createosemu.internal.time.Due;
import dev.createosemu.internal.time.Micros;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The queue of builds over all accounts: one starts every two seconds, and six run at most. */
final class Builder {
  private static final long TICK_MICROS = 2 * Micros.SECOND;
  private static final int MOST_RUNNING = 6;
  private static final int CPUS = 4;
  private static final long MEMORY_BYTES = 8L << 30;
  private static final long DISK_BYTES = 20L << 30;

  private final WorldContext context;

  private final Queue<Template> waiting = new ArrayDeque<>();
  private final Map<Template, Build> running = new LinkedHashMap<>();
  private final Alarm nextStart;
  private long lastStart;

  Builder(WorldContext context) {
    this.context = context;

    this.nextStart = new Alarm(context.scheduler());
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

  /** The queue, without the builds that are running. */
  record Saved(List<Template.Saved> waiting, @Nullable Due nextStart, long lastStart) {}

  Saved save() {
    return new Saved(waiting.stream().map(Template::save).toList(), nextStart.save(), lastStart);
  }

  void restore(Saved saved, Function<Template.Saved, Template> templates) {
    saved.waiting.forEach(each -> waiting.add(templates.apply(each)));
    lastStart = saved.lastStart;
    nextStart.reserve(saved.nextStart);
    schedule();
  }

  private void schedule() {
    if (!waiting.isEmpty() && running.size() < MOST_RUNNING) {
      long submitted = Micros.of(waiting.element().createdAt());
      nextStart.setAt(Math.max(submitted, lastStart) + TICK_MICROS, this::startOldest);
    }
  }

  private void startOldest() {
    lastStart = context.scheduler().nowMicros();
    Template template = waiting.remove();
    var host = new BuildHost();
    Machine machine = machineFor(template, host);
    var build =
        new Build(
            context,
            template,
            machine,
            host,
            () -> {
              running.remove(template);
              schedule();
            });
    running.put(template, build);
    build.start();
    schedule();
  }

  private Machine machineFor(Template template, BuildHost host) {
    var spec =
        new MachineSpec(
            template.dockerfile.base(),
            "buildkitsandbox",
            CPUS,
            new Allocation(CPUS, MEMORY_BYTES),
            DISK_BYTES,
            new Meter(context.scheduler(), Long.MAX_VALUE),
            context.ids().random().nextLong(),
            /* runs= */ true);
    return context.backend().boot(spec, context.backend().stock(spec.image()), host);
  }
}
