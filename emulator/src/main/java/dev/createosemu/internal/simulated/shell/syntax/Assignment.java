package dev.createosemu.internal.simulated.shell.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * {@code name[subscript]=value}, or {@code name=(elements)}.
 *
 * @param elements null unless a whole array is assigned
 * @param text the assignment as it was written
 */
public record Assignment(
    String name,
    @Nullable Word subscript,
    boolean append,
    Word value,
    @Nullable List<Element> elements,
    String text) {

  /** One word of an array, or one {@code [subscript]=value}. */
  public record Element(@Nullable Word subscript, boolean append, Word value) {}
}
