/**
 * Finds the points at which the service could have failed a run, and judges runs that it failed.
 */
@NullMarked
package dev.createosemu.internal.control.explore;

import org.jspecify.annotations.NullMarked;
