/**
 * Templates: root filesystems that are built from a Dockerfile, in the same guest as any command.
 */
@NullMarked
package dev.createosemu.internal.platform.template;

import org.jspecify.annotations.NullMarked;
