/** Stubs: what a test says that commands do and that URLs answer. */
@NullMarked
package dev.createosemu.internal.control.stub;

import org.jspecify.annotations.NullMarked;
