/** The way to a container's agent. The guest may have forged all that comes back. */
@NullMarked
package dev.createosemu.internal.docker.agent;

import org.jspecify.annotations.NullMarked;
