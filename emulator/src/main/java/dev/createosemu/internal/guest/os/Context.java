package dev.createosemu.internal.guest.os;

import dev.createosemu.internal.guest.fs.FileAccess;
import dev.createosemu.internal.guest.fs.Identity;
import java.util.Collections;
import java.util.Map;

/** What a process passes on to its children, besides descriptors and ignored signals. */
record Context(Identity identity, String directory, int umask, Map<String, String> environment) {
  static final Context INITIAL = new Context(Identity.ROOT, "/", 022, Map.of());

  Context {
    environment = Collections.unmodifiableMap(environment);
  }

  FileAccess files(Machine machine) {
    return new FileAccess(machine.fileSystem(), directory, identity, umask)
        .reportingTo(machine.hypervisor().supervisor());
  }
}
