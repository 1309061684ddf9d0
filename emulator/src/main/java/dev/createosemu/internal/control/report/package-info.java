/** What a test is told of its world. The control API and the JUnit module both ask here. */
@NullMarked
package dev.createosemu.internal.control.report;

import org.jspecify.annotations.NullMarked;
