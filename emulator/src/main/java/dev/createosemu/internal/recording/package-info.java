/** What recording and replay share: a recorded command, and how a later one is matched with it. */
@NullMarked
package dev.createosemu.internal.recording;

import org.jspecify.annotations.NullMarked;
