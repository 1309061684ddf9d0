package dev.createosemu.internal.machine;

import dev.createosemu.internal.resources.History;
import org.jspecify.annotations.Nullable;

/** Makes what a back end has saved anew. The save stays as it is, to be used again. */
public interface Restorer {
  /** The machine runs if the saved one did. Its log counts in the history. */
  Machine machine(SavedFiles saved, MachineSpec spec, Hypervisor host, History history);

  DiskImage disk(SavedFiles saved);

  SharedFolder folder(SavedFiles saved);

  /** Takes null for files that had given way. */
  LastFiles lastFiles(@Nullable SavedFiles saved, Runnable onGivingWay);
}
