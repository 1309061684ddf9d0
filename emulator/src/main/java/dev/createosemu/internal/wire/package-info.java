/** HTTP/1.1 as bytes, for what speaks it with a server or a client inside a sandbox. */
@NullMarked
package dev.createosemu.internal.wire;

import org.jspecify.annotations.NullMarked;
