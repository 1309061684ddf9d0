/** Plays command stubs as processes. */
@NullMarked
package dev.createosemu.internal.simulated.stub;

import org.jspecify.annotations.NullMarked;
