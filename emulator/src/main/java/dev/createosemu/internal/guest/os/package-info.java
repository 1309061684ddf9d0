/**
 * The guest's kernel: processes, signals, descriptors, pipes, terminals and sockets, on the world's
 * clock.
 */
@NullMarked
package dev.createosemu.internal.guest.os;

import org.jspecify.annotations.NullMarked;
