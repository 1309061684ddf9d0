/** GNU grep. */
@NullMarked
package dev.createosemu.internal.simulated.commands.pattern.grep;

import org.jspecify.annotations.NullMarked;
