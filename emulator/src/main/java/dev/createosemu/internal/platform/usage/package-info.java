/** Metrics: what one sandbox is using, and what an account has used. */
@NullMarked
package dev.createosemu.internal.platform.usage;

import org.jspecify.annotations.NullMarked;
