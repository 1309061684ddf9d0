package dev.createosemu.internal.simulated;

import dev.createosemu.internal.machine.DiskImage;
import dev.createosemu.internal.machine.SavedFiles;
import dev.createosemu.internal.simulated.fs.Node;
import dev.createosemu.internal.simulated.fs.SavedTree;
import dev.createosemu.internal.simulated.fs.StorageBudget;
import dev.createosemu.internal.simulated.fs.Volume;
import java.util.List;

/**
 * A version of a root volume.
 *
 * @param holeBytes what its sparse files leave out, since an image's layers have no holes
 */
record SimulatedDisk(Volume.Image files, long holeBytes, Runnable onRelease) implements DiskImage {
  /** What the real bases' programs would add: the emulated ones take next to no space. */
  private static final long BASE_BYTES = 96L << 20;

  static SimulatedDisk of(Volume root, StorageBudget storage) {
    double holes =
        SavedTree.walk(Node.rootOf(root)).stream()
            .distinct()
            .mapToDouble(stat -> Math.max(0, stat.size() - stat.allocatedBytes()))
            .sum();
    Volume.Image image = root.image();
    return new SimulatedDisk(image, (long) Math.min(holes, 0x1p62), storage.hold(List.of(image)));
  }

  @Override
  public long sizeBytes() {
    return BASE_BYTES + files.usedBytes() + holeBytes;
  }

  @Override
  public void release() {
    onRelease.run();
  }

  @Override
  public SavedFiles save() {
    return new SavedVolumes.OfDisk(files, holeBytes);
  }
}
