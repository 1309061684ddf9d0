/** Egress rules: presets, how a list is stored, and what it lets through. */
@NullMarked
package dev.createosemu.internal.platform.egress;

import org.jspecify.annotations.NullMarked;
