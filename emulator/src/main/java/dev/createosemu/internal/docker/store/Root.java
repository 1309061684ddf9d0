package dev.createosemu.internal.docker.store;

import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.machine.MachineSpec;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One running container's overlay. Its calls block, and only {@link #measure} may overlap others.
 */
public final class Root {
  /** Each layer slows the search for a missing file, and Linux allows 500. */
  private static final int MOST_LAYERS = 32;

  private static final long SHARED_MEMORY_BYTES = 256L << 20;

  private final Store store;
  private final String sandbox;
  private final RootImage origin;
  private final @Nullable Layer base;
  private final SavedFolders savedFolders;
  private final Mounts mounts;
  private final int storeNumber;

  /** What a copy of the root is for. */
  public enum Purpose {
    TEMPLATE,
    COPY_OF_FILES,
    COPY_WITH_MEMORY
  }

  /** Gives a spare container its root. The origin must outlast it. */
  public Root(Store store, String sandbox, RootImage origin, MachineSpec spec) {
    this.store = store;
    this.sandbox = sandbox;
    this.origin = origin;
    long halfOfMemory = spec.allocation().memoryBytes() / 2;
    Message boot =
        about("boot")
            .with("hostname", spec.hostname())
            .with("run_bytes", halfOfMemory)
            .with("shm_bytes", Math.min(SHARED_MEMORY_BYTES, halfOfMemory));
    Layer top = origin.top;
    if (top != null && origin.hasMemory) {
      boot.with("memory", top.folder().name());
    }
    // A chain stops growing here: the sandbox gets a copy of the top layer, as its own changes.
    if (top != null && Layer.namesFrom(top).size() > MOST_LAYERS) {
      boot.with("copied", top.folder().name());
      top = top.below();
    }
    this.base = top;
    this.storeNumber = store.keeper().running().storeNumber();
    store.keeper().call("give the sandbox its root", boot.with("layers", Layer.namesFrom(base)));
    this.savedFolders = new SavedFolders(store, sandbox, origin.checkpoints);
    this.mounts = new Mounts(store.keeper(), sandbox);
  }

  public SavedFolders savedFolders() {
    return savedFolders;
  }

  public Mounts mounts() {
    return mounts;
  }

  /** Returns how much its files add to the image. */
  public long measure() {
    return sizeOf(store, sandbox, base);
  }

  /** Does not block. Its container must not have been removed. */
  public SavedRoot saveInPlace() {
    var below = new RootImage(store.keeper(), origin.image(), base, false, savedFolders.all());
    return SavedRoot.of(store.keeper(), below, new Store.Name(sandbox, storeNumber));
  }

  /** Copies its changes into a layer. Its processes must be stopped. The result has one user. */
  public RootImage freeze(Purpose purpose) {
    Store.Folder folder = store.newFolder(base == null ? null : base.folder());
    try {
      boolean withMemory = purpose == Purpose.COPY_WITH_MEMORY;
      // On the service, too, a template is a lower layer, where a change parts hard links.
      store
          .keeper()
          .call(
              "copy the sandbox's files",
              about("freeze")
                  .with("layer", folder.name())
                  .with("with_memory", withMemory)
                  .with("keeps_links", purpose != Purpose.TEMPLATE));
      var layer = new Layer(folder, base, sizeOf(store, folder.name(), base));
      return new RootImage(store.keeper(), origin.image(), layer, withMemory, savedFolders.all())
          .retain();
    } finally {
      folder.discard();
    }
  }

  /** Lets go of what it holds, once its container is gone. */
  public void release() {
    savedFolders.releaseAll();
  }

  static long sizeOf(Store store, String top, @Nullable Layer base) {
    List<String> stack = Stream.concat(Stream.of(top), Layer.namesFrom(base).stream()).toList();
    return store
        .keeper()
        .call(
            "measure the sandbox's files",
            Message.of("measure").with("stack", stack).with("bytes_below", Layer.bytesOf(base)))
        .count("value");
  }

  private Message about(String kind) {
    return Message.of(kind).with("sandbox", sandbox);
  }
}
