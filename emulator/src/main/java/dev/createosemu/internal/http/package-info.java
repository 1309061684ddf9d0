/** The emulator on a port: which part answers a request, and the gates that API requests pass. */
@NullMarked
package dev.createosemu.internal.http;

import org.jspecify.annotations.NullMarked;
