/** GNU grep. */
@NullMarked
package dev.createosemu.internal.guest.commands.pattern.grep;

import org.jspecify.annotations.NullMarked;
