/** Byte streams into a sandbox: interactive shells, tunnels and public ingress. */
@NullMarked
package dev.createosemu.internal.platform.port;

import org.jspecify.annotations.NullMarked;
