package dev.createosemu.internal.platform.process;

import dev.createosemu.internal.platform.Refusal;
import java.util.function.BooleanSupplier;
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

  /** Blocks, and then gives the result to the view inside the world. Call outside the world. */
  public <V> V await(BooleanSupplier clientGone, Function<T, V> view) {
    request.clock().await(request, clientGone);
    return request.clock().call(() -> view.apply(conclude()));
  }

  private T conclude() {
    request.release();
    if (request.isCut()) {
      throw ProcessRefusals.agentUnavailable();
    }
    if (!request.isDoneInTime()) {
      throw onTimeout;
    }
    return result.get();
  }
}
