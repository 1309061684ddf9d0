/** Reads and matches recordings of version 1, which nothing writes any more. */
@NullMarked
package dev.createosemu.internal.recording.version1;

import org.jspecify.annotations.NullMarked;
