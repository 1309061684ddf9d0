/** What a test controls: the world as a whole, its settings and its stubs. */
@NullMarked
package dev.createosemu.internal.control;

import org.jspecify.annotations.NullMarked;
