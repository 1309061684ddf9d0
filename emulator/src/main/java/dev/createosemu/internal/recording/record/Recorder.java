package dev.createosemu.internal.recording.record;

import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.recording.Recording;
import dev.createosemu.internal.recording.call.Calls;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Records an emulator's worlds, one after another, into one recording. Thread-safe. */
public final class Recorder {
  private static final int SALT_BYTES = 16;

  private final Consumer<String> notices;
  private final AtomicLong bytes = new AtomicLong();
  private Recording soFar;
  private @Nullable RuntimeException failure;

  /** With the salt of an earlier recording, an unchanged job gives the same digests again. */
  public Recorder(Optional<String> salt, List<String> varying, Consumer<String> notices) {
    this.soFar = new Recording(salt.orElseGet(Recorder::newSalt), varying, List.of());
    this.notices = notices;
  }

  /** Returns a back end that acts as the real one. What it saw is added when it is closed. */
  public synchronized Backend around(Backend real, Backend.Context context) {
    var calls = new Calls(context, soFar.salt(), soFar.varying());
    return new RecordingBackend(real, context, calls, this);
  }

  /** Returns what the closed back ends saw, or fails if that holds a secret that is not masked. */
  public synchronized Recording recording() {
    if (failure != null) {
      throw failure;
    }
    return soFar;
  }

  synchronized void take(RecordingBackend closed) {
    try {
      soFar = soFar.followedBy(new Recording(soFar.salt(), soFar.varying(), closed.histories()));
    } catch (Encoder.UnmaskedException e) {
      failure = e;
    }
  }

  boolean admits(long more) {
    long before =
        bytes.getAndUpdate(now -> now + more > RecordingBackend.MOST_BYTES ? now : now + more);
    return before + more <= RecordingBackend.MOST_BYTES;
  }

  void say(String notice) {
    notices.accept(notice);
  }

  private static String newSalt() {
    byte[] salt = new byte[SALT_BYTES];
    new SecureRandom().nextBytes(salt);
    return HexFormat.of().formatHex(salt);
  }
}
