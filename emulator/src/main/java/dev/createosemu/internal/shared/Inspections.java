package dev.createosemu.internal.shared;

import dev.createosemu.Emulator;
import dev.createosemu.SandboxControl;
import dev.createosemu.SandboxState;
import dev.createosemu.internal.control.NamedSandboxControl;
import dev.createosemu.internal.control.PlainFailures;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.http.EmbeddedEmulator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An exploration takes a failure for a count only in a test that has looked into the emulator. Here
 * the assertions say which of their own looks are such.
 */
public final class Inspections {
  private Inspections() {}

  public static void note(Emulator emulator) {
    if (emulator instanceof EmbeddedEmulator local) {
      local.present().journal().noteInspection();
    }
  }

  public static void note(SandboxControl sandbox) {
    World world = worldOf(sandbox);
    if (world != null) {
      world.journal().noteInspection();
    }
  }

  /** Returns null for a sandbox in another process. */
  static @Nullable World worldOf(SandboxControl sandbox) {
    return PlainFailures.targetOf(sandbox) instanceof NamedSandboxControl local
        ? local.world().get()
        : null;
  }

  /** As {@link Emulator#sandboxes}, for an assertion that does not hand them to the test. */
  public static List<SandboxState> sandboxesUnnoted(Emulator emulator) {
    return emulator instanceof EmbeddedEmulator local
        ? PlainFailures.call(() -> local.present().newestSandboxes(Long.MAX_VALUE))
        : emulator.sandboxes();
  }
}
