package dev.createosemu.internal.docker;

import dev.createosemu.Settings;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.docker.egress.GuestAuthorities;
import dev.createosemu.internal.docker.engine.Containers;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.internal.docker.engine.GuestImages;
import dev.createosemu.internal.docker.store.InStore;
import dev.createosemu.internal.docker.store.Keeper;
import dev.createosemu.internal.docker.store.SavedRoot;
import dev.createosemu.internal.docker.store.StateVolume;
import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.BackendException;
import dev.createosemu.internal.machine.SavedFiles;
import dev.createosemu.internal.machine.StockImage;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one emulator keeps on an engine across its resets: the keeper, and spare containers. */
public final class DockerRuntime implements AutoCloseable {
  private final Consumer<String> notices;
  private final Engine engine;
  private final Set<String> said = ConcurrentHashMap.newKeySet();
  private final GuestImages images;
  private final Map<String, GuestImages.Image> imagesByName = new ConcurrentHashMap<>();
  private final Containers containers;
  private final Keeper keeper;
  private final Spares spares;

  /**
   * Blocks while it checks the engine and starts the keeper.
   *
   * @param volume null unless its state outlasts the process
   * @param notices for the user: progress, and what the engine cannot do
   */
  public DockerRuntime(
      Engine engine, Settings settings, @Nullable StateVolume volume, Consumer<String> notices) {
    this.engine = engine;
    this.notices = notices;
    this.images = new GuestImages(engine, notices);
    this.containers = new Containers(engine);
    CompletableFuture<Void> sweep =
        CompletableFuture.runAsync(containers::removeAbandoned, Engine.THREADS);
    this.keeper =
        new Keeper(containers, imageFor(StockImage.DEVBOX, settings).id(), volume, notices);
    this.spares = new Spares(containers, keeper);
    sweep.join();
  }

  /** Blocks while it checks the world's images. */
  public Backend backendFor(Backend.Context context) {
    return new DockerBackend(context, this);
  }

  /**
   * Holds what a stored state has in its volume, and removes the rest; or refuses, and removes
   * nothing.
   */
  public void adopt(List<SavedFiles> stored) {
    List<SavedRoot> roots =
        stored.stream()
            .flatMap(
                each ->
                    Stream.ofNullable(
                        each instanceof SavedContainer container
                            ? container.root()
                            : each instanceof SavedRoot root ? root : null))
            .toList();
    for (String image : roots.stream().map(root -> root.image().id()).distinct().toList()) {
      if (!engine.attempt("image", "inspect", "--", image).succeeded()) {
        throw new BackendException(
            "the engine has no image "
                + image
                + ", which the state's sandboxes stand on; load it again, or remove the state with"
                + " --remove-state");
      }
    }
    hold(stored);
    keeper.sweep(roots.stream().flatMap(root -> root.layerNames().stream()).toList());
  }

  public void hold(List<SavedFiles> files) {
    withFoldersOf(files, keeper::hold);
  }

  public void release(List<SavedFiles> files) {
    withFoldersOf(files, keeper::discard);
  }

  /** Blocks until nothing of it is left on the engine. */
  @Override
  public void close() {
    keeper.close();
    containers.close();
  }

  GuestImages.Image imageFor(StockImage stock, Settings settings) {
    return imagesByName.computeIfAbsent(
        settings.guestImages().getOrDefault(stock.catalogName(), settings.guestImage().orElse("")),
        name ->
            name.isEmpty() ? images.byDefault(GuestAuthorities.pem(settings)) : images.named(name));
  }

  Keeper keeper() {
    return keeper;
  }

  Spares spares() {
    return spares;
  }

  /** Tells the user, once, of what a container has found that the engine cannot do. */
  void noteGreeting(Message greeting) {
    if (!greeting.flag("is_limited")) {
      sayOnce(
          "this engine cannot limit CPU or memory, so a sandbox may exceed its shape, and its"
              + " metrics may be those of the whole machine");
    }
    if (!greeting.text("egress_problem").isEmpty()) {
      sayOnce(
          "this engine's kernel cannot redirect connections ("
              + greeting.text("egress_problem")
              + "), so sandboxes have no egress");
    }
  }

  private void sayOnce(String notice) {
    if (said.add(notice)) {
      notices.accept(notice);
    }
  }

  private static void withFoldersOf(List<SavedFiles> files, Consumer<List<String>> action) {
    for (SavedFiles each : files) {
      if (each instanceof InStore saved) {
        var unused = saved.folders().thenAccept(action);
      }
    }
  }
}
