package dev.createosemu.internal.docker;

import dev.createosemu.Settings;
import dev.createosemu.internal.docker.agent.Guest;
import dev.createosemu.internal.docker.egress.Egress;
import dev.createosemu.internal.docker.egress.Internet;
import dev.createosemu.internal.docker.engine.GuestImages;
import dev.createosemu.internal.docker.store.RootImage;
import dev.createosemu.internal.docker.store.Store;
import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.DiskImage;
import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.MachineSpec;
import dev.createosemu.internal.machine.Restorer;
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.machine.StockImage;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** One world's containers. Making it checks the images, and blocks while it does. */
final class DockerBackend implements Backend {
  private static final Duration LONGEST_CLEAN_UP = Duration.ofMinutes(1);

  private final Backend.Context context;
  private final DockerRuntime runtime;
  private final Store store;
  private final Internet internet;

  private final Map<StockImage, GuestImages.Image> images = new EnumMap<>(StockImage.class);
  private final Set<DockerMachine> machines = ConcurrentHashMap.newKeySet();

  DockerBackend(Backend.Context context, DockerRuntime runtime) {
    Settings settings = context.settings();
    this.context = context;
    this.runtime = runtime;
    this.store = new Store(runtime.keeper());
    this.internet = Internet.of(settings);
    for (StockImage each : StockImage.values()) {
      images.put(each, runtime.imageFor(each, settings));
    }
  }

  @Override
  public DiskImage stock(StockImage image) {
    return RootImage.of(runtime.keeper(), imageFor(image));
  }

  @Override
  public Machine boot(MachineSpec spec, DiskImage root, Hypervisor host) {
    return new DockerMachine(
        this, spec, host, CompletableFuture.completedFuture(((RootImage) root).retain()));
  }

  @Override
  public SharedFolder newFolder(SharedFolder.Kind kind, String name) {
    return store.newFolder();
  }

  @Override
  public Restorer restorer() {
    return new DockerRestorer(this);
  }

  @Override
  public boolean isReady() {
    return runtime.keeper().isAlive();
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
    store.close();
  }

  Backend.Context context() {
    return context;
  }

  DockerRuntime runtime() {
    return runtime;
  }

  Store store() {
    return store;
  }

  GuestImages.Image imageFor(StockImage stock) {
    return Objects.requireNonNull(images.get(stock));
  }

  Egress egressFor(Guest guest) {
    return new Egress(guest, internet);
  }

  void register(DockerMachine machine) {
    machines.add(machine);
  }

  void forget(DockerMachine machine) {
    machines.remove(machine);
  }
}
