package dev.createosemu.internal.simulated.commands.file.archive;

import dev.createosemu.internal.simulated.commands.CommandFailure;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What {@code --owner} or {@code --group} gives, which need not exist on this machine.
 *
 * @param name null for the name of the number
 * @param id null for the number of the name, or else the file's own
 */
record TarOwner(@Nullable String name, @Nullable Long id) {
  private static final long LARGEST_ID = 0xFFFF_FFFFL;

  /** Reads {@code NAME}, {@code NUMBER} or {@code NAME:NUMBER}. Empty text changes nothing. */
  static TarOwner parse(String text) {
    int colon = text.indexOf(':');
    if (colon < 0 && !text.matches("\\d+")) {
      return new TarOwner(text.isEmpty() ? null : text, null);
    }
    String number = text.substring(colon + 1);
    if (!number.matches("\\d{1,10}") || Long.parseLong(number) > LARGEST_ID) {
      throw new CommandFailure(number + ": Invalid owner or group ID");
    }
    return new TarOwner(colon > 0 ? text.substring(0, colon) : null, Long.valueOf(number));
  }

  long idOr(int filesOwn, Function<String, Optional<Integer>> ids) {
    if (id != null) {
      return id;
    }
    return name == null ? filesOwn : ids.apply(name).orElse(filesOwn);
  }

  String nameOr(Optional<String> nameOfId) {
    return name == null ? nameOfId.orElse("") : name;
  }
}
