/** The Docker engine, through the {@code docker} command: its images, containers and volumes. */
@NullMarked
package dev.createosemu.internal.docker.engine;

import org.jspecify.annotations.NullMarked;
