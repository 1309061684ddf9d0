/** The decorator that records what crosses the machine interface. */
@NullMarked
package dev.createosemu.internal.recording.record;

import org.jspecify.annotations.NullMarked;
