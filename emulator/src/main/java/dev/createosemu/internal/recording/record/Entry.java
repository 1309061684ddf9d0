package dev.createosemu.internal.recording.record;

import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.call.Call;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An {@link Event} as it was seen: with its secrets, and perhaps still growing. */
final class Entry {
  final Kind kind;
  final @Nullable Call call;
  final @Nullable Entry opener;
  final StringBuilder data = new StringBuilder(0);

  /** The thread that works on files may add to it. */
  final Map<String, String> results = Collections.synchronizedMap(new TreeMap<>());

  String shared = "";
  long atMicros;
  long atRealNanos;

  /** The {@linkplain Secrets#count secrets that were known} when it was complete. */
  long secretsKnown;

  Entry(Call call, @Nullable Entry opener) {
    this.kind = call.kind();
    this.call = call;
    this.opener = opener;
  }

  Entry(Kind output, @Nullable Entry opener) {
    this.kind = output;
    this.call = null;
    this.opener = opener;
  }

  Entry with(String result, Object value) {
    results.put(result, value.toString());
    return this;
  }
}
