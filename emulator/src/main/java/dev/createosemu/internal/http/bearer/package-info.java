/** The second, read-only view of sandboxes, for clients that send a Bearer key. */
@NullMarked
package dev.createosemu.internal.http.bearer;

import org.jspecify.annotations.NullMarked;
