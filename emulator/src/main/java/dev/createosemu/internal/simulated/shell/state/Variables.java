package dev.createosemu.internal.simulated.shell.state;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The variables, by name and without regard to their attributes. One table holds those in sight; a
 * scope remembers what its own variables hide, and puts that back when it ends.
 */
public final class Variables {
  /** What a scope hides when it takes a name that was not in use. */
  private static final Optional<Variable> ABSENT = Optional.empty();

  private final ShellState state;
  private final Map<String, Variable> visible = new HashMap<>();
  private final List<Scope> scopes = new ArrayList<>();
  private @Nullable Map<String, String> exported;
  private long bytes;

  /** What a scope belongs to. All but a function's hold the assignments before one command. */
  public enum ScopeKind {
    FUNCTION,
    COMMAND,
    /** {@code eval} or {@code source}, whose assignments never outlast it. */
    SCRIPT
  }

  private record Scope(ScopeKind kind, Map<String, Optional<Variable>> hidden) {
    boolean isFunction() {
      return kind == ScopeKind.FUNCTION;
    }
  }

  Variables(ShellState state) {
    this.state = state;
  }

  Variables(ShellState state, Variables original) {
    this(state);
    visible.putAll(original.visible);
    for (Scope scope : original.scopes) {
      scopes.add(new Scope(scope.kind, new HashMap<>(scope.hidden)));
    }
    exported = original.exported;
    bytes = original.bytes;
  }

  public @Nullable Variable find(String name) {
    Variable variable = visible.get(name);
    return variable != null ? variable : state.specials().find(name);
  }

  public Variable get(String name) {
    return Objects.requireNonNullElse(find(name), Variable.UNSET);
  }

  public @Nullable String text(String name) {
    return get(name).text();
  }

  public String text(String name, String otherwise) {
    return Objects.requireNonNullElse(text(name), otherwise);
  }

  /** Returns what a name reference points to, and null for any other variable. */
  public @Nullable String referenceTarget(String name) {
    Variable variable = visible.get(name);
    return variable != null && variable.is(Attribute.REFERENCE) ? variable.text() : null;
  }

  public void put(String name, Variable variable) {
    if (!state.specials().absorb(name, variable)) {
      bytes += cost(variable) - cost(bind(name, variable));
      state.process().checkSize(bytes);
    }
  }

  /** Sets a variable that the shell itself maintains, and keeps its attributes. */
  public void put(String name, String text) {
    put(name, get(name).with(text));
  }

  /** A function's own variable stays local. One of its caller's gives way to what that hides. */
  public void remove(String name) {
    state.specials().forget(name);
    if (isLocal(name)) {
      put(name, Variable.UNSET);
      return;
    }
    for (int i = scopes.size() - 1; i >= 0; i--) {
      Optional<Variable> hidden = scopes.get(i).hidden.remove(name);
      if (hidden != null) {
        restore(name, hidden);
        return;
      }
    }
    restore(name, ABSENT);
  }

  public List<String> names() {
    return Stream.concat(visible.keySet().stream(), state.specials().exportedNames())
        .sorted()
        .distinct()
        .toList();
  }

  public void enterScope(ScopeKind kind) {
    scopes.add(new Scope(kind, new HashMap<>()));
  }

  public void leaveScope() {
    scopes.remove(scopes.size() - 1).hidden.forEach(this::restore);
  }

  /** Lets the variables in sight outlast their scopes. */
  public void keepLocals() {
    scopes.forEach(scope -> scope.hidden.clear());
  }

  public boolean isInFunction() {
    return functionScope() != null;
  }

  public boolean isLocal(String name) {
    Scope scope = functionScope();
    return scope != null && scope.hidden.containsKey(name);
  }

  /** Whether some running function, or some command's assignments, hide the global variable. */
  public boolean isLocalAnywhere(String name) {
    for (Scope scope : scopes) {
      if (scope.hidden.containsKey(name)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the variable in sight comes from an assignment before a command. */
  public boolean isTemporary(String name) {
    Scope owner = ownerOf(name);
    return owner != null && !owner.isFunction();
  }

  /**
   * Lets the variable in sight outlast the command that it was assigned for, if it is such a one.
   */
  public void keepTemporary(String name) {
    Scope owner = ownerOf(name);
    if (owner != null && owner.kind == ScopeKind.COMMAND) {
      bytes -= cost(Objects.requireNonNull(owner.hidden.remove(name)).orElse(null));
    }
  }

  /** Gives the running function a variable of its own, in place of any temporary one in it. */
  public void putLocal(String name, Variable variable) {
    for (int i = scopes.size() - 1; i >= 0 && !scopes.get(i).isFunction(); i--) {
      Optional<Variable> hidden = scopes.get(i).hidden.remove(name);
      if (hidden != null) {
        restore(name, hidden);
      }
    }
    hide(Objects.requireNonNull(functionScope()), name, variable);
  }

  /** Gives the innermost scope a variable of its own. */
  public void putTemporary(String name, Variable variable) {
    hide(scopes.get(scopes.size() - 1), name, variable);
  }

  /** Does something with the global variable of this name in sight, whatever hides it. */
  public void withGlobal(String name, Runnable action) {
    Scope outermost =
        scopes.stream().filter(scope -> scope.hidden.containsKey(name)).findFirst().orElse(null);
    if (outermost == null) {
      action.run();
      return;
    }
    Variable local = bind(name, outermost.hidden.getOrDefault(name, ABSENT).orElse(null));
    try {
      action.run();
    } finally {
      outermost.hidden.put(name, Optional.ofNullable(bind(name, local)));
    }
  }

  /** Returns the exported variables that have a value. The map is never changed afterwards. */
  Map<String, String> exported() {
    if (exported == null) {
      Map<String, String> found = new TreeMap<>();
      visible.forEach(
          (name, variable) -> {
            if (exportedValue(name, variable) instanceof Value.Scalar text) {
              found.put(name, text.first());
            }
          });
      exported = found;
    }
    return exported;
  }

  int count() {
    return visible.size() + scopes.size();
  }

  /** A local variable without a value leaves the one that it hides in the environment. */
  private @Nullable Value exportedValue(String name, Variable visibleOne) {
    Variable variable = visibleOne;
    for (int i = scopes.size() - 1;
        i >= 0 && isExported(variable) && variable.value() == null;
        i--) {
      variable =
          scopes.get(i).hidden.getOrDefault(name, Optional.of(variable)).orElse(Variable.UNSET);
    }
    return isExported(variable) ? variable.value() : null;
  }

  private void hide(Scope scope, String name, Variable variable) {
    Variable old = bind(name, variable);
    boolean wasOwn = scope.hidden.putIfAbsent(name, Optional.ofNullable(old)) != null;
    bytes += cost(variable) - (wasOwn ? cost(old) : 0);
    state.process().checkSize(bytes);
  }

  private void restore(String name, Optional<Variable> hidden) {
    bytes -= cost(bind(name, hidden.orElse(null)));
  }

  private @Nullable Variable bind(String name, @Nullable Variable variable) {
    Variable old = variable == null ? visible.remove(name) : visible.put(name, variable);
    if (isExported(old) || isExported(variable)) {
      exported = null;
    }
    state.variableChanged(name);
    return old;
  }

  private @Nullable Scope ownerOf(String name) {
    for (int i = scopes.size() - 1; i >= 0; i--) {
      if (scopes.get(i).hidden.containsKey(name)) {
        return scopes.get(i);
      }
    }
    return null;
  }

  private @Nullable Scope functionScope() {
    for (int i = scopes.size() - 1; i >= 0; i--) {
      if (scopes.get(i).isFunction()) {
        return scopes.get(i);
      }
    }
    return null;
  }

  private static boolean isExported(@Nullable Variable variable) {
    return variable != null && variable.is(Attribute.EXPORTED);
  }

  private static long cost(@Nullable Variable variable) {
    if (variable == null) {
      return 0;
    }
    return 2L * Value.ELEMENT_OVERHEAD_BYTES
        + (variable.value() == null ? 0 : variable.value().bytes());
  }
}
