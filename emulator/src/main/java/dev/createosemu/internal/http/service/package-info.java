/** The service's own API: the order in which a request meets its gates and routes. */
@NullMarked
package dev.createosemu.internal.http.service;

import org.jspecify.annotations.NullMarked;
