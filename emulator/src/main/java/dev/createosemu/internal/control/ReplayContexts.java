package dev.createosemu.internal.control;

import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.ReplayContext;
import dev.createosemu.internal.platform.Platform;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.text.Bytes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells a back end, which is made before the platform, what a recording must heed. */
final class ReplayContexts {
  private @Nullable Platform platform;

  void lookAt(Platform made) {
    platform = made;
  }

  Optional<ReplayContext> of(Machine machine) {
    Platform known = Objects.requireNonNull(platform);
    List<Sandbox> all = known.sandboxes().inOrderOfCreation();
    return all.stream()
        .filter(sandbox -> sandbox.runsOn(machine))
        .findFirst()
        .map(own -> around(own, all, known));
  }

  private static ReplayContext around(Sandbox own, List<Sandbox> all, Platform platform) {
    Map<String, String> identifiers = new LinkedHashMap<>();
    identify("sandbox", own, platform, identifiers);
    for (int i = 0; i < all.size(); i++) {
      identify("sandbox:" + (i + 1), all.get(i), platform, identifiers);
    }
    List<String> keys = platform.accounts().keys();
    for (int i = 0; i < keys.size(); i++) {
      identifiers.put("key:" + (i + 1), Bytes.fromText(keys.get(i)));
    }
    return new ReplayContext(
        identifiers,
        all.stream().map(sandbox -> asBytes(sandbox.origin().envs())).toList(),
        own.egress().rules().stream().map(Bytes::fromText).toList());
  }

  private static void identify(
      String name, Sandbox sandbox, Platform platform, Map<String, String> identifiers) {
    identifiers.put(name, sandbox.id());
    identifiers.put(name + ":ulid", sandbox.ulid().toLowerCase(Locale.ROOT));
    identifiers.put(name + ":ULID", sandbox.ulid().toUpperCase(Locale.ROOT));
    Optional.ofNullable(platform.tokens().find(sandbox))
        .ifPresent(token -> identifiers.put(name + ":token", token.secret()));
  }

  private static Map<String, String> asBytes(Map<String, String> envs) {
    Map<String, String> converted = new LinkedHashMap<>();
    envs.forEach((name, value) -> converted.put(Bytes.fromText(name), Bytes.fromText(value)));
    return converted;
  }
}
