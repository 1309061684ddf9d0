/** Plays command stubs through a container's shims. */
@NullMarked
package dev.createosemu.internal.docker.stub;

import org.jspecify.annotations.NullMarked;
