/** The routes under {@code /_emulator/}: the control API and the dashboard. */
@NullMarked
package dev.createosemu.internal.http.control;

import org.jspecify.annotations.NullMarked;
