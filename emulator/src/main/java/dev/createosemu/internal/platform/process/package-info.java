/** Managed processes: started once, then fed, signalled, awaited and replayed by later requests. */
@NullMarked
package dev.createosemu.internal.platform.process;

import org.jspecify.annotations.NullMarked;
