package dev.createosemu.internal.machine;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an immutable part of a save that is stored apart, under its hash. However many saves and
 * sandboxes have it, and however often the state is written, it is written once.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface StoredOnce {}
