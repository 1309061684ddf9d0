package dev.createosemu.internal.docker;

import dev.createosemu.Budget;
import dev.createosemu.Settings;
import dev.createosemu.internal.docker.agent.AgentLink;
import dev.createosemu.internal.docker.agent.AgentProgram;
import dev.createosemu.internal.docker.agent.Guest;
import dev.createosemu.internal.docker.egress.Egress;
import dev.createosemu.internal.docker.egress.Internet;
import dev.createosemu.internal.docker.egress.Trust;
import dev.createosemu.internal.docker.engine.Belongings;
import dev.createosemu.internal.docker.engine.Container;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.internal.docker.engine.EngineInfo;
import dev.createosemu.internal.docker.engine.GuestImages;
import dev.createosemu.internal.docker.engine.Ownership;
import dev.createosemu.internal.docker.record.Recorder;
import dev.createosemu.internal.docker.record.RecordingFile;
import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.DiskImage;
import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.MachineSpec;
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.recording.Observer;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One world's containers. Making it checks the engine and the images, and blocks while it does. */
public final class DockerBackend implements Backend {
  private static final Duration LONGEST_CLEAN_UP = Duration.ofMinutes(1);
  private static final Set<Engine> SWEPT = ConcurrentHashMap.newKeySet();

  private final Backend.Context context;
  private final Engine engine;
  private final EngineInfo info;
  private final Ownership ownership;
  private final Belongings belongings;
  private final Internet internet;
  private final AgentProgram agent;
  private final Consumer<String> notices;
  private final Observer observer;
  private final @Nullable RecordingFile recording;
  private final Map<StockImage, DockerDisk> stock = new EnumMap<>(StockImage.class);
  private final Set<DockerMachine> machines = ConcurrentHashMap.newKeySet();
  private final AtomicBoolean saidEgressIsClosed = new AtomicBoolean();
  private Belongings.@Nullable Held volume;

  /** The notices are for the user: progress, and what the engine cannot do. */
  public DockerBackend(Backend.Context context, Engine engine, Consumer<String> notices) {
    this.context = context;
    this.engine = engine;
    this.notices = notices;
    this.info = EngineInfo.of(engine);
    this.observer = new Observer(context, name -> true);
    this.recording =
        context
            .settings()
            .record()
            .map(file -> new RecordingFile(file, Engine.THREADS, notices))
            .orElse(null);
    this.ownership = new Ownership(engine);
    this.belongings = new Belongings(engine);
    this.internet = Internet.of(context.settings());
    this.agent = new AgentProgram(Trust.pem(context.settings()));
    CompletableFuture<Void> sweep =
        SWEPT.add(engine)
            ? CompletableFuture.runAsync(ownership::sweep, Engine.THREADS)
            : CompletableFuture.completedFuture(null);
    findImages(context.settings());
    if (!info.limitsCpu() || !info.limitsMemory() || !info.limitsProcesses()) {
      notices.accept(
          "this engine cannot limit CPU, memory or processes, so a sandbox may exceed its shape");
    }
    sweep.join();
  }

  @Override
  public DiskImage stock(StockImage image) {
    return Objects.requireNonNull(stock.get(image));
  }

  @Override
  public Machine boot(MachineSpec spec, DiskImage root, Hypervisor host) {
    return new DockerMachine(
        this, spec, host, CompletableFuture.completedFuture(((DockerDisk) root).retain()));
  }

  @Override
  public SharedFolder newFolder(SharedFolder.Kind kind, String name) {
    if (kind == SharedFolder.Kind.SCRATCH) {
      return new DockerFolder("/run/createos/" + UUID.randomUUID());
    }
    // A bucket outlives its sandboxes, so from now on the volume lasts as long as the world.
    retainVolume();
    return new DockerFolder(Container.SHARED + "/" + UUID.randomUUID());
  }

  @Override
  public boolean canStub(String program) {
    return true;
  }

  @Override
  public boolean runsInRealTime() {
    return true;
  }

  @Override
  public void close() {
    CompletableFuture.allOf(
            machines.stream().map(DockerMachine::abandon).toArray(CompletableFuture<?>[]::new))
        .completeOnTimeout(null, LONGEST_CLEAN_UP.toSeconds(), TimeUnit.SECONDS)
        .join();
    belongings.removeAll();
    Optional.ofNullable(recording).ifPresent(RecordingFile::flush);
  }

  Backend.Context context() {
    return context;
  }

  Egress egressFor(Guest guest) {
    return new Egress(guest, internet);
  }

  @Nullable Recorder recorderFor(DockerMachine machine) {
    return recording == null ? null : new Recorder(machine, machine.guest(), observer, recording);
  }

  void register(DockerMachine machine) {
    machines.add(machine);
  }

  void forget(DockerMachine machine) {
    machines.remove(machine);
  }

  /**
   * A running container cannot be given a mount, so all have the world's volume from their start.
   */
  synchronized Belongings.Held retainVolume() {
    if (volume == null || !volume.tryToRetain()) {
      volume = belongings.volume(ownership.newName());
    }
    return volume;
  }

  Container run(
      MachineSpec spec,
      DockerDisk root,
      Belongings.Held shared,
      AgentLink link,
      AgentLink.Listener listener) {
    long mostProcesses = context.settings().budget(Budget.PROCESSES);
    var container =
        new Container(
            engine,
            info,
            new Container.Recipe(
                ownership.newName(),
                root.image().name(),
                shared.name(),
                spec,
                mostProcesses,
                agent.bootstrap()));
    link.open(agent, container.output(), container.input(), listener, Engine.THREADS);
    return container;
  }

  DockerDisk commit(Container container, DockerDisk root) {
    String name = ownership.newName();
    container.commitAs(name);
    Belongings.Held image = belongings.image(name, root.image());
    long size =
        new GuestImages(engine, notices)
            .find(name)
            .map(GuestImages.Image::sizeBytes)
            .orElse(root.sizeBytes());
    return new DockerDisk(
        image, size, root.ownBytes() + Math.max(0, size - root.sizeBytes()), null);
  }

  void noteClosedEgress(String problem) {
    if (!saidEgressIsClosed.getAndSet(true)) {
      notices.accept(
          "this engine's kernel cannot redirect connections ("
              + problem
              + "), so sandboxes have no egress");
    }
  }

  private void findImages(Settings settings) {
    var images = new GuestImages(engine, notices);
    Map<String, GuestImages.Image> byName = new HashMap<>();
    for (StockImage each : StockImage.values()) {
      String name =
          settings.guestImages().getOrDefault(each.catalogName(), settings.guestImage().orElse(""));
      GuestImages.Image image =
          byName.computeIfAbsent(
              name,
              unused ->
                  name.isEmpty() ? images.byDefault(Trust.pem(settings)) : images.named(name));
      stock.put(each, new DockerDisk(belongings.borrowed(image.id()), image.sizeBytes(), 0, each));
    }
  }
}
