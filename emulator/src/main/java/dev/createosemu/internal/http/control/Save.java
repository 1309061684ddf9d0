package dev.createosemu.internal.http.control;

import dev.createosemu.SaveState;
import dev.createosemu.Settings;
import dev.createosemu.internal.control.SavedWorld;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.http.service.ServiceApi;
import dev.createosemu.internal.machine.SaveMode;
import dev.createosemu.internal.machine.SavedFiles;
import dev.createosemu.internal.machine.StoredOnce;
import dev.createosemu.internal.platform.EndedSandboxes;
import dev.createosemu.internal.platform.context.WorldContext;
import dev.createosemu.internal.resources.Footprint;
import dev.createosemu.internal.text.Text;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * All that one world is, from its settings to its gates.
 *
 * @param liveBytes what it counts as in the budget of live records
 */
@StoredOnce
public record Save(
    String name, Settings settings, SavedWorld world, ServiceApi.Saved api, long liveBytes) {

  private static final Pattern NAME = Pattern.compile("[\\w-][\\w.-]{0,63}");

  public static String requireName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "a save's name is up to 64 letters, digits, dots, hyphens and underscores, with no dot"
              + " first; but was "
              + Text.quote(name));
    }
    return name;
  }

  /** Must be called inside the world. The bytes of other saves are not this one's. */
  static Save of(
      String name,
      ServiceApi api,
      SaveMode mode,
      EndedSandboxes ended,
      int mostRequests,
      long bytesOfSaves) {
    World world = api.world();
    WorldContext context = world.platform().context();
    return new Save(
        name,
        world.settings(),
        SavedWorld.of(world, mode, ended, mostRequests),
        api.save(),
        context.live().heldBytes()
            - bytesOfSaves
            + context.history().heldBytes()
            + world.journal().heldBytes()
            + Footprint.SAVE.bytes());
  }

  Stream<SavedFiles> files() {
    return world.platform().files();
  }

  SaveState state() {
    return new SaveState(name, world.time(), world.platform().liveSandboxes());
  }

  /** Each write of the state looks it up, and must not walk it. */
  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
