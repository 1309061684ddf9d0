package dev.createosemu.internal.simulated.commands.json;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import net.thisptr.jackson.jq.Scope;
import org.jspecify.annotations.Nullable;

/**
 * The functions ({@code name/arity}) and variables ({@code $name}) of a program. The library looks
 * them up only as it runs, so a slip in a branch that is not taken would pass unnoticed. Where a
 * name is defined is not considered here; using one outside its scope fails at run time.
 */
final class Names {
  private final Set<String> defined = new HashSet<>();
  private final Set<String> used = new LinkedHashSet<>();

  void define(String name) {
    defined.add(name);
  }

  void use(String name) {
    used.add(name);
  }

  @Nullable String firstUndefined(Scope builtins) {
    Set<String> functions = builtins.getLocalFunctions().keySet();
    return used.stream()
        .filter(name -> !defined.contains(name) && !functions.contains(name))
        .filter(name -> !name.startsWith("$") || builtins.getValue(name.substring(1)) == null)
        .findFirst()
        .orElse(null);
  }
}
