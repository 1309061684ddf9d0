package dev.createosemu.internal.simulated.shell.state;

/** What {@code declare} can say about a variable, in the order in which it lists them. */
public enum Attribute {
  INDEXED('a'),
  ASSOCIATIVE('A'),
  INTEGER('i'),
  REFERENCE('n'),
  READ_ONLY('r'),
  EXPORTED('x'),
  LOWER_CASE('l'),
  UPPER_CASE('u');

  private final char letter;

  Attribute(char letter) {
    this.letter = letter;
  }

  public char letter() {
    return letter;
  }
}
