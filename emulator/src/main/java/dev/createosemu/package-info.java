/** The emulator's Java API. Everything under {@code internal} may change in any release. */
@NullMarked
package dev.createosemu;

import org.jspecify.annotations.NullMarked;
