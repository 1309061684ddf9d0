/** The record of a world's requests, bounded and with secrets masked. */
@NullMarked
package dev.createosemu.internal.control.journal;

import org.jspecify.annotations.NullMarked;
