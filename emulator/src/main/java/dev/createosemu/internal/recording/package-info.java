/** A recording: the histories of real machines, as plain data. */
@NullMarked
package dev.createosemu.internal.recording;

import org.jspecify.annotations.NullMarked;
