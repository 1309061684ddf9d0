/** What every part of the platform uses: refusals, ids, names and the rules of each revision. */
@NullMarked
package dev.createosemu.internal.platform.basics;

import org.jspecify.annotations.NullMarked;
