/** Measures the emulator beside its peers. {@code docs/performance.md} gives the method. */
@NullMarked
package dev.createosemu.benchmarks;

import org.jspecify.annotations.NullMarked;
