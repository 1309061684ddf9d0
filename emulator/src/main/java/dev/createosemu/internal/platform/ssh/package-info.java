/**
 * Reads {@code authorized_keys} lines, and refuses bad ones in the words of the service's library.
 */
@NullMarked
package dev.createosemu.internal.platform.ssh;

import org.jspecify.annotations.NullMarked;
