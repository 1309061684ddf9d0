package dev.createosemu.internal.simulated.shell.expand;

import dev.createosemu.internal.simulated.os.GuestProcess;
import dev.createosemu.internal.simulated.shell.syntax.Quoting;

/** Collects an expansion into one string. */
final class Text implements Target {
  private final StringBuilder text = new StringBuilder();
  private final Meter meter;
  private final String special;

  /** Quoted characters among the special ones get a backslash, so they stay plain in a pattern. */
  Text(GuestProcess process, String special) {
    this.meter = new Meter(process);
    this.special = special;
  }

  @Override
  public void quoted(String piece) {
    literal(special.isEmpty() ? piece : Quoting.escape(piece, special));
  }

  @Override
  public void literal(String piece) {
    meter.copied(piece.length());
    text.append(piece);
  }

  @Override
  public void expanded(String piece) {
    literal(piece);
  }

  @Override
  public void separate(String joint, boolean quoted) {
    quoted(joint);
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
