/** The stock images: their files, and which programs each has. */
@NullMarked
package dev.createosemu.internal.simulated.image;

import org.jspecify.annotations.NullMarked;
