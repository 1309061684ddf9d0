/** Commands built on patterns or on a small language of their own: grep, sed, awk and jq. */
@NullMarked
package dev.createosemu.internal.guest.commands.pattern;

import org.jspecify.annotations.NullMarked;
