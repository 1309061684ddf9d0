/** The virtual desktop, which is the same in every runtime. */
@NullMarked
package dev.createosemu.internal.desktop;

import org.jspecify.annotations.NullMarked;
