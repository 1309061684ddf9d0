package dev.createosemu.internal.simulated.shell.expand;

/** Takes the pieces of a word as they are expanded. */
interface Target {
  /** Text that is taken as it stands. */
  void quoted(String text);

  /** Text from the script, which may be a pattern but is never split. */
  void literal(String text);

  /** The result of an unquoted expansion, which may be split and may be a pattern. */
  void expanded(String text);

  /** Marks the gap between two elements of a list, which a single string fills with this text. */
  void separate(String joint, boolean quoted);
}
