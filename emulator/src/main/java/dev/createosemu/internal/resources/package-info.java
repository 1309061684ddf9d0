/** The simulated cgroup and bandwidth meter. Figures are derived from recorded causes when read. */
@NullMarked
package dev.createosemu.internal.resources;

import org.jspecify.annotations.NullMarked;
