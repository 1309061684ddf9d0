/** Describes what a machine is asked, in the same way while it is recorded and replayed. */
@NullMarked
package dev.createosemu.internal.recording.call;

import org.jspecify.annotations.NullMarked;
