/** Keeps an emulator's world and saves across restarts. */
@NullMarked
package dev.createosemu.internal.http.state;

import org.jspecify.annotations.NullMarked;
