/** Text as the service and the guest treat it. Everything may use this. */
@NullMarked
package dev.createosemu.internal.text;

import org.jspecify.annotations.NullMarked;
