/** The guest's side of the network: TCP, HTTP on the wire, and what stands in for the internet. */
@NullMarked
package dev.createosemu.internal.simulated.net;

import org.jspecify.annotations.NullMarked;
