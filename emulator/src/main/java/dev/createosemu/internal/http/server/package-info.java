/** The HTTP machinery that all emulators of a JVM share, and one request and reply on it. */
@NullMarked
package dev.createosemu.internal.http.server;

import org.jspecify.annotations.NullMarked;
