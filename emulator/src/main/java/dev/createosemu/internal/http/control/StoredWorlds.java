package dev.createosemu.internal.http.control;

import dev.createosemu.internal.machine.SavedFiles;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * All that outlasts a restart.
 *
 * @param takenAt by the wall clock
 */
public record StoredWorlds(Instant takenAt, Save present, List<Save> saves) {
  Stream<SavedFiles> files() {
    return Stream.concat(Stream.of(present), saves.stream()).flatMap(Save::files);
  }
}
