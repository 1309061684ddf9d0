/** Settings, stubs and faults as documents: the config file, and the bodies of control requests. */
@NullMarked
package dev.createosemu.internal.config;

import org.jspecify.annotations.NullMarked;
