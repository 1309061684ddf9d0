package dev.createosemu.internal.machine;

/** What becomes of an outbound TCP connection. */
public enum Reachability {
  OPEN,
  /** The name does not resolve. */
  UNRESOLVED,
  /** Reset at once. */
  REFUSED,
  /** Accepted by the host's filter, which then closes it without a reply. */
  CLOSED,
  /** Silence, until the client gives up. */
  DROPPED
}
