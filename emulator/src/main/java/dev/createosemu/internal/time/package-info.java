/** The clock and its event queue, and the lock under which a world does one thing at a time. */
@NullMarked
package dev.createosemu.internal.time;

import org.jspecify.annotations.NullMarked;
