/** What injected faults do to requests and their replies. */
@NullMarked
package dev.createosemu.internal.http.fault;

import org.jspecify.annotations.NullMarked;
