/** The {@code jq} command, as in jq 1.7. Inside it, strings are text rather than byte strings. */
@NullMarked
package dev.createosemu.internal.simulated.commands.json;

import org.jspecify.annotations.NullMarked;
