package dev.createosemu.internal.platform.sandbox;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a fork differs from its source. What is empty or null is inherited. None of it is checked.
 */
public record ForkRequest(
    boolean startPaused,
    Map<String, String> envs,
    List<String> egress,
    List<String> sshKeys,
    @Nullable Boolean ingressEnabled,
    boolean namesQuota) {
  public static final ForkRequest PLAIN =
      new ForkRequest(false, Map.of(), List.of(), List.of(), null, false);
}
