/** The faults that a test has injected, and which of them strikes what. */
@NullMarked
package dev.createosemu.internal.control.fault;

import org.jspecify.annotations.NullMarked;
