/** The rules of the computer routes, over the guest's virtual desktop. */
@NullMarked
package dev.createosemu.internal.platform.computer;

import org.jspecify.annotations.NullMarked;
