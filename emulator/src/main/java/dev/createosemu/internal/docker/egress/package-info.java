/** A container's outbound names and connections, by the service's rules. */
@NullMarked
package dev.createosemu.internal.docker.egress;

import org.jspecify.annotations.NullMarked;
