/** The virtual desktop: screens, windows, the input sent to them, and pictures of them. */
@NullMarked
package dev.createosemu.internal.guest.desktop;

import org.jspecify.annotations.NullMarked;
