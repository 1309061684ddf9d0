/**
 * The HTTP client behind curl and wget. It talks to guest sockets and to stubs, and to nothing
 * else.
 */
@NullMarked
package dev.createosemu.internal.simulated.commands.net.http;

import org.jspecify.annotations.NullMarked;
