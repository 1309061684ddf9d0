package dev.createosemu.internal.recording.replay;

import dev.createosemu.internal.recording.call.Call;
import org.jspecify.annotations.Nullable;

/**
 * A call that a replayed machine was asked.
 *
 * @param receiver of the exchange that it opens or belongs to
 * @param shared the digest of the machines that it shared with at the time
 */
record Step(Call call, @Nullable Receiver receiver, String shared) {}
