/** Records in a folder, written so that a crash at any moment leaves a whole state. */
@NullMarked
package dev.createosemu.internal.storage;

import org.jspecify.annotations.NullMarked;
