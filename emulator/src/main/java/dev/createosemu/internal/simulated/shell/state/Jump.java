package dev.createosemu.internal.simulated.shell.state;

/** Leaves the running commands. Whatever had to be said about it has been printed. */
public final class Jump extends RuntimeException {
  private final Kind kind;
  private final int status;

  /** How far it goes. Each kind ends a subshell. */
  public enum Kind {
    /** Ends the shell. */
    EXIT,
    /** Ends a script, but only the present line at a prompt. */
    FATAL_ERROR,
    /** Ends the present complete command; the next line runs. */
    ERROR,
    /**
     * As {@link #ERROR}, but also leaves {@code eval}, sourced files and the text of {@code -c}.
     */
    RESET,
    /** Goes back to the prompt. */
    INTERRUPT
  }

  public Jump(Kind kind, int status) {
    super(null, null, false, false);
    this.kind = kind;
    this.status = status;
  }

  public Kind kind() {
    return kind;
  }

  public int status() {
    return status;
  }
}
