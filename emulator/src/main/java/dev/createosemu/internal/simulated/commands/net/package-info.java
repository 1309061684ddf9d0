/** Commands that use the network. */
@NullMarked
package dev.createosemu.internal.simulated.commands.net;

import org.jspecify.annotations.NullMarked;
