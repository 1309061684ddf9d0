package dev.createosemu.internal.simulated.commands.pattern.rg;

/** What some rules say of a file. */
enum Inclusion {
  INCLUDE,
  EXCLUDE,
  /** No rule matches, so those of the next rank decide. */
  NONE
}
