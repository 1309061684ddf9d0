package dev.createosemu.internal.simulated.commands.pattern.awk;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A parsed awk program. */
record Script(
    List<Statement> begin, List<Rule> rules, List<Statement> end, Map<String, Function> functions) {

  /** A pattern, or with {@code until} a range, and what to do for the records that it selects. */
  record Rule(Expr pattern, @Nullable Expr until, Statement action) {}

  record Function(List<String> parameters, Statement body) {}
}
