package dev.createosemu.junit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Marks a method that checks nothing by itself. Linters and IDEs know the annotation by its name.
 */
@Target(ElementType.METHOD)
@interface CheckReturnValue {}
