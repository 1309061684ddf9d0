package dev.createosemu.internal.platform.sandbox;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A change to a sandbox. What is null stays as it is, and the labels are merged in. */
public record SandboxPatch(
    @Nullable Boolean ingressEnabled,
    @Nullable Long autoPauseSeconds,
    boolean disableAutoPause,
    Map<String, String> labels) {}
