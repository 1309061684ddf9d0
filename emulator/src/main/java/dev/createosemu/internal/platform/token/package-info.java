/** Sandbox access tokens: credentials that cover one sandbox. */
@NullMarked
package dev.createosemu.internal.platform.token;

import org.jspecify.annotations.NullMarked;
