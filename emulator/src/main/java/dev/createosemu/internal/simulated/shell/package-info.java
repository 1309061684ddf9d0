/** The shell: {@code bash} and {@code sh}. */
@NullMarked
package dev.createosemu.internal.simulated.shell;

import org.jspecify.annotations.NullMarked;
