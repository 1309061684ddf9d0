package dev.createosemu.internal.recording;

import java.util.Locale;

/** What an {@link Event} is. In lower case, each name is a key of the file. */
public enum Kind {
  BOOT(Role.WRITE),
  FORK(Role.WRITE),
  RESUME(Role.WRITE),
  PAUSE(Role.WRITE),
  /** The egress rules have changed, or the bandwidth cap was reached or lifted. */
  EGRESS(Role.WRITE),
  RESIZE_DISK(Role.WRITE),
  SAVE_DISK(Role.WRITE),
  MOUNT(Role.WRITE),
  UNMOUNT(Role.WRITE),
  UPLOAD(Role.WRITE),
  /** Any other change to the files. */
  CHANGE(Role.WRITE),
  RUN(Role.WRITE),
  /** An HTTP request that may change something. */
  REQUEST(Role.WRITE),
  /** A connection that does not speak HTTP. */
  CONNECT(Role.WRITE),

  INPUT(Role.INPUT),
  /** A WebSocket frame from the client. */
  SEND(Role.INPUT),
  CLOSE_INPUT(Role.INPUT),
  SIGNAL(Role.INPUT),
  RESIZE(Role.INPUT),

  DOWNLOAD(Role.READ),
  /** Any other look at the files. */
  LOOK(Role.READ),
  /** A {@code GET} or a {@code HEAD}. */
  FETCH(Role.READ),
  /** A connection that was refused, or on which nothing was said. */
  PROBE(Role.READ),

  COMMAND_STUB(Role.QUESTION),
  URL_STUB(Role.QUESTION),
  /** The guest looked for another host. */
  CONTACT(Role.QUESTION),

  STDOUT(Role.OUTPUT),
  STDERR(Role.OUTPUT),
  /** The leader has ended. It comes again if its streams or its descendants outlasted it. */
  EXIT(Role.OUTPUT),
  FOREGROUND(Role.OUTPUT),
  /** The head of an HTTP reply. */
  REPLY(Role.OUTPUT),
  DATA(Role.OUTPUT),
  FRAME(Role.OUTPUT),
  END(Role.OUTPUT),
  TRAFFIC(Role.OUTPUT),
  DISK_USE(Role.OUTPUT),
  UNEMULATED(Role.OUTPUT),
  /** The guest asked to be paused or deleted. */
  SELF(Role.OUTPUT),
  LOST(Role.OUTPUT),
  CANNOT_REPLAY(Role.OUTPUT);

  /** The part that an event has in a history. */
  public enum Role {
    /** A call that extends it. */
    WRITE,
    /** A call that extends it, and belongs to a job or a connection. */
    INPUT,
    /** A call that may be left out or repeated. */
    READ,
    /** What the guest asked of the emulator, which a replay asks again. The answer extends it. */
    QUESTION,
    OUTPUT
  }

  private final Role role;

  Kind(Role role) {
    this.role = role;
  }

  public Role role() {
    return role;
  }

  /** Whether input and output of its own follow it. */
  public boolean opensExchange() {
    return this == RUN || this == REQUEST || this == CONNECT || this == FETCH;
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it is a caller's, and extends a history. */
  public boolean changesMachine() {
    return role == Role.WRITE || role == Role.INPUT;
  }

  /** Whether it is an output whose text is a guest's, and so has placeholders. */
  public boolean hasData() {
    return switch (this) {
      case STDOUT, STDERR, REPLY, DATA, FRAME, UNEMULATED -> true;
      default -> false;
    };
  }

  /** Whether it is a part of what an earlier call opened. */
  public boolean belongsToExchange() {
    return switch (this) {
      case STDOUT, STDERR, EXIT, FOREGROUND, REPLY, DATA, FRAME, END -> true;
      default -> role == Role.INPUT;
    };
  }
}
