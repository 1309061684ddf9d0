/** The commands for tar, gzip and zip files. */
@NullMarked
package dev.createosemu.internal.guest.commands.file.archive;

import org.jspecify.annotations.NullMarked;
