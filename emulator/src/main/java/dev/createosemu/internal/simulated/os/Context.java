package dev.createosemu.internal.simulated.os;

import dev.createosemu.internal.machine.Identity;
import dev.createosemu.internal.simulated.fs.FileAccess;
import dev.createosemu.internal.simulated.fs.GeneratedFiles;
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
  FileAccess files(ProcessTree tree, int pid) {
    List<GeneratedFiles> generated =
        List.of(
            new ProcessDirectories(tree, pid, identity), new StubFiles(tree.kernel(), directory));
    return new FileAccess(tree.kernel().fileSystem(), directory, identity, umask, generated)
        .reportingTo(tree.kernel().supervisor());
  }
}
