/** Running commands in a sandbox, and moving files in and out. */
@NullMarked
package dev.createosemu.internal.platform.exec;

import org.jspecify.annotations.NullMarked;
