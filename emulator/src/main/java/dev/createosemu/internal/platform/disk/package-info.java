/**
 * Disks: customers' S3 buckets, which are in-memory volumes here, and their mounts in sandboxes.
 */
@NullMarked
package dev.createosemu.internal.platform.disk;

import org.jspecify.annotations.NullMarked;
