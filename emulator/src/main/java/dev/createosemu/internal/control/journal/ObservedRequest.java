package dev.createosemu.internal.control.journal;

import dev.createosemu.RecordedRequest;
import dev.createosemu.internal.text.Secrets;

/**
 * A request at one instant, in two forms.
 *
 * @param real with its secrets, only to be matched in this JVM
 * @param shown with {@link #MASK} in their place
 */
public record ObservedRequest(RecordedRequest real, RecordedRequest shown) {
  public static final String MASK = Secrets.MASK;

  @Override
  public String toString() {
    return shown.toString();
  }
}
