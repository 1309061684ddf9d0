/** Commands that treat their input as bytes: encodings, dumps and checksums. */
@NullMarked
package dev.createosemu.internal.simulated.commands.text.binary;

import org.jspecify.annotations.NullMarked;
