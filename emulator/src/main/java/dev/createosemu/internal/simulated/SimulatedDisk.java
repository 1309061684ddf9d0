package dev.createosemu.internal.simulated;

import dev.createosemu.internal.machine.DiskImage;
import dev.createosemu.internal.simulated.fs.Node;
import dev.createosemu.internal.simulated.fs.SavedTree;
import dev.createosemu.internal.simulated.fs.Volume;

/**
 * A version of a root volume.
 *
 * @param holeBytes what its sparse files leave out, since an image's layers have no holes
 */
record SimulatedDisk(Volume.Image files, long holeBytes) implements DiskImage {
  /** What the real bases' programs would add: the emulated ones take next to no space. */
  private static final long BASE_BYTES = 96L << 20;

  static SimulatedDisk of(Volume root) {
    double holes =
        SavedTree.walk(Node.rootOf(root)).stream()
            .distinct()
            .mapToDouble(stat -> Math.max(0, stat.size() - stat.allocatedBytes()))
            .sum();
    return new SimulatedDisk(root.image(), (long) Math.min(holes, 0x1p62));
  }

  @Override
  public long sizeBytes() {
    return BASE_BYTES + files.usedBytes() + holeBytes;
  }

  @Override
  public void release() {
    // The garbage collector sees to it.
  }
}
