/** The API's routes and wire records, one file for each section. The rules are in the platform. */
@NullMarked
package dev.createosemu.internal.http.route;

import org.jspecify.annotations.NullMarked;
