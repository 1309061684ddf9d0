package dev.createosemu.internal.docker.store;

import dev.createosemu.internal.docker.engine.GuestImages;
import dev.createosemu.internal.machine.DiskImage;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that a sandbox starts from: an image on the engine, and what lies on it in the store. */
public final class RootImage implements DiskImage {
  final @Nullable Layer top;

  /** Whether the top layer's copies of {@code /run} and {@code /dev/shm} count. */
  final boolean hasMemory;

  final Set<Store.Folder> checkpoints;
  private final GuestImages.Image image;
  private final Keeper keeper;

  RootImage(
      Keeper keeper,
      GuestImages.Image image,
      @Nullable Layer top,
      boolean hasMemory,
      Set<Store.Folder> checkpoints) {
    this.keeper = keeper;
    this.image = image;
    this.top = top;
    this.hasMemory = hasMemory;
    this.checkpoints = Set.copyOf(checkpoints);
  }

  public static RootImage of(Keeper keeper, GuestImages.Image image) {
    return new RootImage(keeper, image, null, false, Set.of());
  }

  public GuestImages.Image image() {
    return image;
  }

  /** Whether no sandbox has ever run on it. */
  public boolean isPristine() {
    return top == null;
  }

  /** Returns what it adds to the image. */
  public long ownBytes() {
    return Layer.bytesOf(top);
  }

  @Override
  public long sizeBytes() {
    return image.sizeBytes() + ownBytes();
  }

  /** Adds a user, who must release it. */
  public RootImage retain() {
    folders().forEach(Store.Folder::retain);
    return this;
  }

  @Override
  public void release() {
    folders().forEach(Store.Folder::discard);
  }

  @Override
  public SavedRoot save() {
    return SavedRoot.of(keeper, this, null);
  }

  private Stream<Store.Folder> folders() {
    return Stream.concat(Stream.ofNullable(top).map(Layer::folder), checkpoints.stream());
  }
}
