/** Certificates: an authority that exists only in memory, and the identity of an HTTPS port. */
@NullMarked
package dev.createosemu.internal.tls;

import org.jspecify.annotations.NullMarked;
