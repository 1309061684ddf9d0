/** What all commands share: the base class, the option parser, and the list of what is emulated. */
@NullMarked
package dev.createosemu.internal.simulated.commands;

import org.jspecify.annotations.NullMarked;
