/** awk, as the images' mawk has it: without gawk's extensions. */
@NullMarked
package dev.createosemu.internal.simulated.commands.pattern.awk;

import org.jspecify.annotations.NullMarked;
