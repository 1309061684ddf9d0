/** The service's rules and state, one sub-package for each part. It knows neither HTTP nor JSON. */
@NullMarked
package dev.createosemu.internal.platform;

import org.jspecify.annotations.NullMarked;
