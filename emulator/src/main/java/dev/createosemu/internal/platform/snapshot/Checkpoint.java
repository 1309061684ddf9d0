package dev.createosemu.internal.platform.snapshot;

import dev.createosemu.internal.machine.SavedFolder;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A saved state of one directory.
 *
 * @param name {@code ""} if it has none
 * @param depth 1 for a directory's first, and otherwise one more than its parent's
 */
public record Checkpoint(
    String id,
    String path,
    String name,
    @Nullable String parentId,
    Instant createdAt,
    int depth,
    SavedFolder content) {}
