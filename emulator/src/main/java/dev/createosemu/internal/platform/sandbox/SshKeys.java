package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.ssh.AuthorizedKey;
import dev.createosemu.internal.platform.ssh.BadKeyException;
import dev.createosemu.internal.text.Text;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The rules for a sandbox's list of SSH keys. */
final class SshKeys {
  private static final int MOST_AFTER_MERGE = 16;

  private SshKeys() {}

  static List<String> canonical(String field, List<String> entries) {
    List<String> keys = new ArrayList<>();
    for (String entry : entries) {
      try {
        keys.add(AuthorizedKey.canonical(entry));
      } catch (BadKeyException e) {
        throw Refusal.invalid(field + "[" + keys.size() + "]: " + e.getMessage());
      }
    }
    return List.copyOf(keys);
  }

  static List<String> merge(List<String> existing, List<String> entries) {
    Refusal.require(!entries.isEmpty(), "keys is required (non-empty array)");
    List<String> usable = entries.stream().filter(entry -> !Text.trim(entry).isEmpty()).toList();
    Refusal.require(!usable.isEmpty(), "no usable keys in request");
    Set<String> merged = new LinkedHashSet<>(existing);
    merged.addAll(canonical("keys", usable));
    if (merged.size() > MOST_AFTER_MERGE) {
      throw Refusal.invalid(
          "too many ssh keys (max 16 per sandbox); existing="
              + existing.size()
              + ", would be "
              + merged.size());
    }
    return List.copyOf(merged);
  }
}
