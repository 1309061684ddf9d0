/** The keeper, and the layers, disks and checkpoints that it holds. */
@NullMarked
package dev.createosemu.internal.docker.store;

import org.jspecify.annotations.NullMarked;
