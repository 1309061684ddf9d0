/** Public ingress: requests without a key, passed on to a port inside a sandbox. */
@NullMarked
package dev.createosemu.internal.http.ingress;

import org.jspecify.annotations.NullMarked;
