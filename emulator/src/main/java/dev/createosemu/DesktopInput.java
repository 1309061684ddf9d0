package dev.createosemu;

import java.time.Instant;

/**
 * One thing that a client sent to a sandbox's desktop.
 *
 * @param screenId such as {@code screen-0}
 * @param x where the cursor was afterwards
 * @param value what its {@link Kind} names, or {@code ""}
 * @param count the clicks or the steps of a scroll, and otherwise 1
 */
public record DesktopInput(
    Instant at, String screenId, Kind kind, int x, int y, String value, int count) {
  /** What was sent. */
  public enum Kind {
    /** The cursor moved. A drag begins with one of these. */
    MOVE,
    /** The value is the button. */
    CLICK,
    /** The value is {@code up} or {@code down}. */
    SCROLL,
    /** The cursor moved with the left button held. */
    DRAG,
    /** The value is the button. */
    BUTTON_DOWN,
    /** The value is the button. */
    BUTTON_UP,
    /** The value is the text. */
    TYPE,
    /** The value is the chord, such as {@code ctrl+c}. */
    PRESS,
    /** The value is the keys, joined by {@code +}. */
    KEY_DOWN,
    /** The value is the keys, joined by {@code +}. */
    KEY_UP,
    /** The value is the text that was put there. */
    CLIPBOARD,
    /** The value is the URL or the path. */
    OPEN,
    /** The value is the application, and after a space its URI if one was given. */
    LAUNCH
  }
}
