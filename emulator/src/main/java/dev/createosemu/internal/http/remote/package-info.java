/** The {@code Emulator} interface, over the control API of another process. */
@NullMarked
package dev.createosemu.internal.http.remote;

import org.jspecify.annotations.NullMarked;
