/**
 * How a build on the simulated guest gets past what that cannot run. A skipped command counts as a
 * success, and so does a later one that fails for want of what it could have left. All text here is
 * byte strings.
 */
@NullMarked
package dev.createosemu.internal.simulated.skip;

import org.jspecify.annotations.NullMarked;
