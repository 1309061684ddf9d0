/** The commands for tar, gzip and zip files. */
@NullMarked
package dev.createosemu.internal.simulated.commands.file.archive;

import org.jspecify.annotations.NullMarked;
