/**
 * The line between the service's rules and what runs inside a sandbox.
 *
 * <p>Every method here is called inside the world and returns at once. What may take long gives a
 * {@link dev.createosemu.internal.time.Pending}, which always ends, with a failure if need be. A
 * back end that has threads of its own enters the world to complete one, to feed a sink, or to call
 * its hypervisor. A machine does what it is asked in the order of asking. Paths, arguments and
 * variables are {@link dev.createosemu.internal.text.Bytes byte strings}.
 */
@NullMarked
package dev.createosemu.internal.machine;

import org.jspecify.annotations.NullMarked;
