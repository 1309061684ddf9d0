/** Commands that use the network. */
@NullMarked
package dev.createosemu.internal.guest.commands.net;

import org.jspecify.annotations.NullMarked;
