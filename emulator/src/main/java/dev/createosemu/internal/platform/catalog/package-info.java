/** What can be had: shapes, disk sizes, images, and the hosts that run them. */
@NullMarked
package dev.createosemu.internal.platform.catalog;

import org.jspecify.annotations.NullMarked;
