package dev.createosemu.internal.docker.store;

import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.docker.engine.Engine;
import dev.createosemu.internal.docker.engine.GuestImages;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A {@link RootImage} by the names of its folders.
 *
 * @param layers the lowest first
 * @param upper the folder of a sandbox that was saved in place, which becomes the top layer
 */
public record SavedRoot(
    GuestImages.Image image,
    List<SavedLayer> layers,
    boolean hasMemory,
    List<Store.Name> checkpoints,
    Store.@Nullable Name upper)
    implements InStore {

  record SavedLayer(Store.Name folder, long bytes) {}

  /** Takes a hold on the folders. */
  static SavedRoot of(Keeper keeper, RootImage root, Store.@Nullable Name upper) {
    Deque<SavedLayer> layers = new ArrayDeque<>();
    for (Layer layer = root.top; layer != null; layer = layer.below()) {
      layers.push(new SavedLayer(layer.folder().saved(), layer.bytes()));
    }
    var saved =
        new SavedRoot(
            root.image(),
            List.copyOf(layers),
            root.hasMemory,
            root.checkpoints.stream().map(Store.Folder::saved).toList(),
            upper);
    return saved.again(keeper);
  }

  /** Takes one more hold on the folders. */
  public SavedRoot again(Keeper keeper) {
    keeper.hold(names());
    return this;
  }

  /** Returns those that cannot be missing. */
  public List<String> layerNames() {
    return Stream.concat(layers.stream().map(SavedLayer::folder), Stream.ofNullable(upper))
        .map(Store.Name::name)
        .toList();
  }

  @Override
  public CompletableFuture<List<String>> folders() {
    return CompletableFuture.completedFuture(names());
  }

  /** Returns one that has one user, and is without the upper folder. */
  public RootImage restore(Store store) {
    Layer top = null;
    for (SavedLayer each : layers) {
      Layer below = top;
      top =
          new Layer(
              store.adopt(each.folder, below == null ? null : below.folder()), below, each.bytes);
      if (below != null) {
        below.folder().discard();
      }
    }
    return new RootImage(
        store.keeper(),
        image,
        top,
        hasMemory,
        checkpoints.stream().map(name -> store.adopt(name, null)).collect(Collectors.toSet()));
  }

  /** As {@link #restore}, with it. */
  public CompletableFuture<RootImage> restoreWhole(Store store) {
    RootImage below = restore(store);
    if (upper == null) {
      return CompletableFuture.completedFuture(below);
    }
    Layer base = below.top;
    Store.Folder folder = store.adopt(upper, base == null ? null : base.folder());
    if (base != null) {
      base.folder().discard();
    }
    return CompletableFuture.supplyAsync(
        () -> {
          store
              .keeper()
              .call(
                  "reopen the sandbox's files", Message.of("seal").with("sandbox", folder.name()));
          var top = new Layer(folder, base, Root.sizeOf(store, folder.name(), base));
          return new RootImage(store.keeper(), image, top, false, below.checkpoints);
        },
        Engine.THREADS);
  }

  private List<String> names() {
    return Stream.concat(layerNames().stream(), checkpoints.stream().map(Store.Name::name))
        .toList();
  }
}
