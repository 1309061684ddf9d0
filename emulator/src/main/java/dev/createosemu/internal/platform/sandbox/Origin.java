package dev.createosemu.internal.platform.sandbox;

import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.platform.catalog.Shape;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * What is fixed when a sandbox is made.
 *
 * @param rootfs as the view shows it
 * @param image the stock image at the bottom of that rootfs
 * @param forkedFrom the source's id, if it is a fork
 * @param snapshotId the snapshot that it was restored from, if any
 * @param lifetime null if it never expires
 */
public record Origin(
    String name,
    Shape shape,
    String rootfs,
    StockImage image,
    String region,
    SortedMap<String, String> envs,
    @Nullable String forkedFrom,
    @Nullable String snapshotId,
    @Nullable Lifetime lifetime) {}
