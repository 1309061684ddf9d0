/**
 * The emulator's Java API. Everything under {@code internal} may change in any release. Records may
 * gain components, and then keep their earlier constructors.
 */
@NullMarked
package dev.createosemu;

import org.jspecify.annotations.NullMarked;
