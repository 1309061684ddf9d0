/** What the features of one world share. */
@NullMarked
package dev.createosemu.internal.platform.context;

import org.jspecify.annotations.NullMarked;
