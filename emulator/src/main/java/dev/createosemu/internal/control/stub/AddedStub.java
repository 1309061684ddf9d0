package dev.createosemu.internal.control.stub;

import dev.createosemu.CommandStub;
import dev.createosemu.StubState;
import dev.createosemu.UrlStub;
import dev.createosemu.internal.text.Text;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A stub in one world, and how often it has answered. */
abstract sealed class AddedStub permits AddedCommand, AddedUrl {
  private static final int LONGEST_SHOWN = 200;

  private final OptionalInt mostUses;
  private long uses;
  private String nearMiss = "";
  boolean isFromSettings;

  AddedStub(OptionalInt mostUses) {
    this.mostUses = mostUses;
  }

  /** Says what it answers. */
  abstract String subject();

  /** A stub of either kind in a save. */
  record Saved(
      @Nullable CommandStub command,
      @Nullable UrlStub url,
      long uses,
      String nearMiss,
      boolean isFromSettings) {}

  final Saved save() {
    return new Saved(
        this instanceof AddedCommand it ? it.stub() : null,
        this instanceof AddedUrl it ? it.stub() : null,
        uses,
        nearMiss,
        isFromSettings);
  }

  static AddedStub restore(Saved saved) {
    AddedStub it =
        saved.command == null
            ? new AddedUrl(Objects.requireNonNull(saved.url))
            : new AddedCommand(saved.command);
    it.uses = saved.uses;
    it.nearMiss = saved.nearMiss;
    it.isFromSettings = saved.isFromSettings;
    return it;
  }

  final boolean isActive() {
    return mostUses.isEmpty() || uses < mostUses.getAsInt();
  }

  final void noteUse() {
    uses++;
  }

  /** Remembers what it did not answer, and returns a sentence for the error of that. */
  final String noteMiss(String asked, String difference) {
    nearMiss = shortened(asked) + ": " + difference;
    return "The closest stub is `" + description() + "`, but " + difference + ".";
  }

  final String whySpent() {
    return "the stub is spent after " + uses + (uses == 1 ? " use" : " uses");
  }

  final StubState state() {
    return new StubState(description(), uses, isActive(), nearMiss);
  }

  final String description() {
    return subject() + (mostUses.isEmpty() ? "" : ", times " + mostUses.getAsInt());
  }

  static String quoted(String text) {
    return Text.quote(cut(text));
  }

  /** Makes it fit for one line of a terminal or a report. */
  static String shortened(String text) {
    return cut(text).replaceAll("\\p{Cc}", "?");
  }

  private static String cut(String text) {
    return text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
  }
}
