package dev.createosemu.internal.platform.process;

import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.time.Presence;
import java.util.function.Function;
import java.util.function.Supplier;

/** A process call that may block. It holds one of the sandbox's slots until it is awaited. */
public final class AgentCall<T> {
  private final HeldRequest request;
  private final Supplier<T> result;
  private final Refusal onTimeout;

  AgentCall(HeldRequest request, Supplier<T> result, Refusal onTimeout) {
    this.request = request;
    this.result = result;
    this.onTimeout = onTimeout;
  }

  /** Blocks, and then gives the result to the view inside the world. */
  public <V> V await(Presence client, Function<T, V> view) {
    return request.await(client, () -> view.apply(conclude()));
  }

  private T conclude() {

    if (request.isCut()) {
      throw ProcessRefusals.agentUnavailable();
    }
    if (!request.isDoneInTime()) {
      throw onTimeout;
    }
    return result.get();
  }
}
