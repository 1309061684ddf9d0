/** The back end that gives each machine a container, and runs real programs in it. */
@NullMarked
package dev.createosemu.internal.docker;

import org.jspecify.annotations.NullMarked;
