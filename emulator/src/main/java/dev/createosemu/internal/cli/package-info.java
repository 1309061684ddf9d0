/** The command line of the runnable jar. */
@NullMarked
package dev.createosemu.internal.cli;

import org.jspecify.annotations.NullMarked;
