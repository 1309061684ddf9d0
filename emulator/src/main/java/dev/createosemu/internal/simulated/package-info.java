/** The back end that runs in memory: a filesystem, a kernel, a shell and its commands. */
@NullMarked
package dev.createosemu.internal.simulated;

import org.jspecify.annotations.NullMarked;
