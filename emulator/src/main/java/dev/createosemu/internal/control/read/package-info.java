/** Reads settings, stubs and loads from JSON or YAML, and names whatever is wrong with them. */
@NullMarked
package dev.createosemu.internal.control.read;

import org.jspecify.annotations.NullMarked;
