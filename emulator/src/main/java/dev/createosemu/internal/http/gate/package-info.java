/** The checks that every API request meets before its route, in the service's order. */
@NullMarked
package dev.createosemu.internal.http.gate;

import org.jspecify.annotations.NullMarked;
