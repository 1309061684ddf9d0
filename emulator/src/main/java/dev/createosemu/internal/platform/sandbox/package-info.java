/** Sandboxes: their records, the checks on creating and changing them, and their status machine. */
@NullMarked
package dev.createosemu.internal.platform.sandbox;

import org.jspecify.annotations.NullMarked;
