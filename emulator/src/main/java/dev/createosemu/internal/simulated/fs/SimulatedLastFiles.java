package dev.createosemu.internal.simulated.fs;

import dev.createosemu.internal.resources.ByteCount;
import java.util.List;
import java.util.Optional;

/** The files of a machine that has ended. They are kept only while no live file needs the room. */
public final class SimulatedLastFiles {
  private final StorageBudget budget;
  private final Runnable onGivingWay;
  private volatile List<Part> parts;

  private SimulatedLastFiles(List<Part> parts, StorageBudget budget, Runnable onGivingWay) {
    this.parts = parts;
    this.budget = budget;
    this.onGivingWay = onGivingWay;
  }

  /** The files at one mount point. */
  public record Part(String path, Volume.Image image) {
    Volume open() {
      return new Volume(image, 0, () -> 0, new StorageBudget(new ByteCount(0)));
    }
  }

  /** Keeps what is on the machine's own volumes. */
  public static SimulatedLastFiles of(
      FileSystem files, StorageBudget budget, Runnable onGivingWay) {
    List<Part> parts =
        files.mounts().stream()
            .filter(mount -> !mount.volume().isBucket())
            .map(mount -> new Part(mount.path(), mount.volume().image()))
            .toList();
    return of(parts, budget, onGivingWay);
  }

  public static SimulatedLastFiles of(
      List<Part> parts, StorageBudget budget, Runnable onGivingWay) {
    var lastFiles = new SimulatedLastFiles(parts, budget, onGivingWay);
    if (!parts.isEmpty()) {
      budget.keep(lastFiles);
    }
    return lastFiles;
  }

  /** Returns none once they are gone. */
  public List<Part> parts() {
    return parts;
  }

  /** Returns the files to be read, unless they are gone. */
  public Optional<FileSystem> open() {
    if (parts.isEmpty()) {
      return Optional.empty();
    }
    var files = new FileSystem(parts.get(0).open());
    for (Part part : parts.subList(1, parts.size())) {
      files.mount(new Mount(part.path, Node.rootOf(part.open()), "tmpfs", "tmpfs"));
    }
    return Optional.of(files);
  }

  public void release() {
    budget.release(this);
    parts = List.of();
  }

  void countIn(StorageBudget.Census census) {
    parts.forEach(part -> census.count(part.image));
  }

  void giveWay() {
    boolean wasKept = !parts.isEmpty();
    release();
    if (wasKept) {
      onGivingWay.run();
    }
  }
}
