/** Saved states: snapshots of whole sandboxes, and checkpoints of directories inside one. */
@NullMarked
package dev.createosemu.internal.platform.snapshot;

import org.jspecify.annotations.NullMarked;
