package dev.createosemu.internal.simulated.commands.format;

import java.util.List;
import java.util.function.IntPredicate;

/** One element of a glob pattern. */
sealed interface GlobNode {
  /** One character that stands for itself. */
  record Literal(int character) implements GlobNode {}

  /** One character out of many: {@code ?} or a bracket expression. */
  record OneOf(IntPredicate members) implements GlobNode {}

  /** The wildcard {@code *}. */
  record Anything() implements GlobNode {}

  /** An extended pattern; the kind is the character before its parenthesis. */
  record Group(char kind, List<List<GlobNode>> alternatives) implements GlobNode {}
}
