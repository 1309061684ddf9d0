package dev.createosemu.internal.http.control;

import dev.createosemu.internal.control.Runtimes;
import dev.createosemu.internal.control.World;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.context.WorldContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An emulator's saves, which count against the budgets of whichever world is the present one. */
final class Saves {

  /** Oldest first. It is replaced, never changed, so any thread may read it. */
  private volatile List<Save> all = List.of();

  private final Runtimes runtimes;
  private Runnable uncountFiles = () -> {};

  Saves(Runtimes runtimes) {
    this.runtimes = runtimes;
  }

  List<Save> all() {
    return all;
  }

  Save get(String name) {
    return find(name)
        .orElseThrow(() -> new UnknownSaveException(name, all.stream().map(Save::name).toList()));
  }

  long liveBytes() {
    return all.stream().mapToLong(Save::liveBytes).sum();
  }

  /** Takes the place of one of the same name, or refuses and releases it. */
  void add(Save save, World present) {
    Optional<Save> earlier = find(save.name());
    try {
      present
          .platform()
          .context()
          .live()
          .requireRoom(save.liveBytes() - earlier.map(Save::liveBytes).orElse(0L));
    } catch (Refusal noRoom) {
      runtimes.release(save.files());
      throw noRoom;
    }
    replace(Stream.concat(allBut(save.name()), Stream.of(save)).toList(), present);
    earlier.map(Save::files).ifPresent(runtimes::release);
  }

  void delete(String name, World present) {
    Save save = get(name);
    replace(allBut(name).toList(), present);
    runtimes.release(save.files());
  }

  void replace(List<Save> saves, World present) {
    WorldContext context = present.platform().context();
    context
        .clock()
        .run(
            () -> {
              uncountFiles.run();
              all = saves;
              context.live().note(this, liveBytes());
              uncountFiles = context.backend().count(saves.stream().flatMap(Save::files).toList());
            });
  }

  /** Counts them in a new world. The old one's budget goes with it. */
  void countIn(World next) {
    uncountFiles = () -> {};
    replace(all, next);
  }

  private Optional<Save> find(String name) {
    return all.stream().filter(each -> each.name().equals(name)).findAny();
  }

  private Stream<Save> allBut(String name) {
    return all.stream().filter(each -> !each.name().equals(name));
  }
}
