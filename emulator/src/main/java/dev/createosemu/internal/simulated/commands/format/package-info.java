/** Small languages that several commands share: printf conversions and glob patterns. */
@NullMarked
package dev.createosemu.internal.simulated.commands.format;

import org.jspecify.annotations.NullMarked;
