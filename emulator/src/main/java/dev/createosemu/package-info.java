/**
 * The emulator's Java API. Everything under {@code internal} may change in any release. Records may
 * gain components, and then keep their earlier constructors; so read them by their accessors, not
 * by record patterns.
 */
@NullMarked
package dev.createosemu;

import org.jspecify.annotations.NullMarked;
