/** Keeps what real commands did, for the simulated runtime to replay. */
@NullMarked
package dev.createosemu.internal.docker.record;

import org.jspecify.annotations.NullMarked;
