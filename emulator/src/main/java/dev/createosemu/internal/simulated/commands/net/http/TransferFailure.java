package dev.createosemu.internal.simulated.commands.net.http;

/** Why a transfer failed, in curl's words. */
public final class TransferFailure extends RuntimeException {
  private final Kind kind;

  public TransferFailure(Kind kind, String message) {
    super(message, null, false, false);
    this.kind = kind;
  }

  /** The kinds of failure, with curl's exit code for each. */
  public enum Kind {
    PROTOCOL(1),
    BAD_URL(3),
    UNRESOLVED(6),
    /** The connection would be let through, but no stub says what answers. */
    NOT_STUBBED(6),
    REFUSED(7),
    CUT_SHORT(18),
    ERROR_STATUS(22),
    CANNOT_WRITE(23),
    CANNOT_READ(26),
    TIMED_OUT(28),
    TLS(35),
    NO_SUCH_FILE(37),
    TOO_MANY_REDIRECTS(47),
    EMPTY_REPLY(52);

    private final int curlCode;

    Kind(int curlCode) {
      this.curlCode = curlCode;
    }

    public int curlCode() {
      return curlCode;
    }
  }

  public Kind kind() {
    return kind;
  }
}
