/** Writes public values as the documents that {@code control.read} reads. */
@NullMarked
package dev.createosemu.internal.control.write;

import org.jspecify.annotations.NullMarked;
