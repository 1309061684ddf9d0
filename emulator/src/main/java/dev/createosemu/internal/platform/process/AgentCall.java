package dev.createosemu.internal.platform.process;

import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.time.Wait;
import java.util.function.Supplier;

/** A process call that may block. It holds one of the sandbox's slots until it is concluded. */
public final class AgentCall<T> {
  private final HeldRequest request;
  private final Supplier<T> result;
  private final Refusal onTimeout;

  AgentCall(HeldRequest request, Supplier<T> result, Refusal onTimeout) {
    this.request = request;
    this.result = result;
    this.onTimeout = onTimeout;
  }

  /** Returns the wait for the agent's answer. */
  public Wait end() {
    return request.end();
  }

  /** Ends the call, after that wait or when its client has gone. */
  public T conclude() {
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
