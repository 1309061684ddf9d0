package dev.createosemu.internal.platform.template;

import dev.createosemu.internal.machine.DiskImage;
import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.time.Pending;
import java.util.List;

/** What a build leaves in the template. */
final class BuiltFiles {
  /** Docker mounts its own over these, so a step's edits are lost. */
  private static final List<String> DOCKERS_OWN = List.of("/etc/hosts", "/etc/resolv.conf");

  private static final int LARGEST_KEPT = 65_536;

  private final Machine machine;
  private final Pending<List<byte[]>> originals;

  BuiltFiles(Machine machine) {
    this.machine = machine;
    this.originals =
        machine.withFiles(
            files -> DOCKERS_OWN.stream().map(path -> files.read(path, LARGEST_KEPT)).toList());
  }

  Pending<DiskImage> export() {
    // If a step removed /etc or filled the disk, the template shows that instead.
    return originals
        .then(contents -> machine.withFiles(files -> putBack(contents, files)))
        .handle(putBackOrNot -> Pending.Done.DONE)
        .then(unused -> machine.saveDisk());
  }

  private static Pending.Done putBack(List<byte[]> contents, GuestFiles files) {
    for (int i = 0; i < contents.size(); i++) {
      files.write(DOCKERS_OWN.get(i), contents.get(i));
    }
    return Pending.Done.DONE;
  }
}
