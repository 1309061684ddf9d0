/** The shell: {@code bash} and {@code sh}. */
@NullMarked
package dev.createosemu.internal.guest.shell;

import org.jspecify.annotations.NullMarked;
