package dev.createosemu.internal.simulated.shell.expand;

import org.jspecify.annotations.Nullable;

/** A variable, or one element of it. The subscript is expanded, but not yet evaluated. */
public record Reference(String name, @Nullable String subscript) {
  public static Reference to(String name) {
    return new Reference(name, null);
  }

  /** Whether it stands for every element. */
  public boolean isList() {
    return isListSign(name) || (subscript != null && isListSign(subscript));
  }

  /** Whether the elements make one field within quotes. */
  boolean isJoined() {
    return name.equals("*") || "*".equals(subscript);
  }

  @Override
  public String toString() {
    return subscript == null ? name : name + "[" + subscript + "]";
  }

  private static boolean isListSign(String text) {
    return text.equals("@") || text.equals("*");
  }
}
