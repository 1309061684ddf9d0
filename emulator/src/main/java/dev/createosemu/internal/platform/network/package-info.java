/** Private networks of sandboxes, and the customers' own devices that join them. */
@NullMarked
package dev.createosemu.internal.platform.network;

import org.jspecify.annotations.NullMarked;
