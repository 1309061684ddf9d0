/** The back end that answers from a recording. */
@NullMarked
package dev.createosemu.internal.recording.replay;

import org.jspecify.annotations.NullMarked;
