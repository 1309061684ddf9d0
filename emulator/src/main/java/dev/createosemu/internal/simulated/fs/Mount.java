package dev.createosemu.internal.simulated.fs;

/**
 * A directory of some volume, shown at a path.
 *
 * @param source the device, as {@code df} names it
 * @param type the filesystem type, as {@code df -T} names it
 */
public record Mount(String path, Node root, String source, String type) {
  public static final String BUCKET = "fuse.s3fs";

  public Volume volume() {
    return root.volume();
  }
}
