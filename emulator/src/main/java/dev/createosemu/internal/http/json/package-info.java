/** JSON as the service, which is written in Go, reads and writes it. */
@NullMarked
package dev.createosemu.internal.http.json;

import org.jspecify.annotations.NullMarked;
