package dev.createosemu.internal.machine;

import java.util.List;

/**
 * Something that a real sandbox would have done, in text.
 *
 * @param command the program and arguments that a stub could answer for, or empty if it is no call
 */
public record Gap(String what, List<String> command) {}
