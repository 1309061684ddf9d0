/**
 * What a route is made of: the table that finds it, the call that it gets, and the reply that it
 * gives.
 */
@NullMarked
package dev.createosemu.internal.http.api;

import org.jspecify.annotations.NullMarked;
