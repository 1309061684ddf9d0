package dev.createosemu.internal.storage;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one file that is ever replaced. It names the packs that make up the state.
 *
 * @param id names what the runtime keeps for the state outside the folder
 * @param root the hash of the state's record, or null before the first write
 */
record Manifest(int version, String runtime, String id, @Nullable String root, List<Pack> packs) {
  /** Raise it with any change that an earlier release could not read, and add a fixture. */
  static final int VERSION = 1;

  /** A file of blobs, which never changes. Its checksum is a CRC-32C. */
  record Pack(long number, long bytes, long checksum) {}
}
