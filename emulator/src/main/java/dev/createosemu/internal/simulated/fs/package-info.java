/** A copy-on-write, sparse filesystem. Paths and names are byte strings; see {@code Bytes}. */
@NullMarked
package dev.createosemu.internal.simulated.fs;

import org.jspecify.annotations.NullMarked;
