/** Commands that work on files, directories and archives. */
@NullMarked
package dev.createosemu.internal.simulated.commands.file;

import org.jspecify.annotations.NullMarked;
