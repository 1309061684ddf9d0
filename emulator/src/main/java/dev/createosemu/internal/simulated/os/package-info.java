/**
 * The guest's kernel: processes, signals, descriptors, pipes, terminals and sockets, on the world's
 * clock.
 */
@NullMarked
package dev.createosemu.internal.simulated.os;

import org.jspecify.annotations.NullMarked;
