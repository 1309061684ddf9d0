package dev.createosemu.internal.guest.os;

import dev.createosemu.internal.guest.fs.FileAccess;
import dev.createosemu.internal.guest.fs.GeneratedFiles;
import dev.createosemu.internal.guest.fs.Identity;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** What a process passes on to its children, besides descriptors and ignored signals. */
record Context(Identity identity, String directory, int umask, Map<String, String> environment) {
  static final Context INITIAL = new Context(Identity.ROOT, "/", 022, Map.of());

  Context {
    environment = Collections.unmodifiableMap(environment);
  }

  /** Returns the files as they look from here, to the process of a job that has this number. */
  FileAccess files(Job job, int pid) {
    List<GeneratedFiles> generated =
        List.of(
            new ProcessDirectories(job, pid, identity), new StubFiles(job.machine(), directory));
    return new FileAccess(job.machine().fileSystem(), directory, identity, umask, generated)
        .reportingTo(job.machine().hypervisor().supervisor());
  }
}
