package dev.createosemu.internal.recording.record;

import dev.createosemu.internal.recording.Event;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.Recording;
import dev.createosemu.internal.recording.call.Call;
import dev.createosemu.internal.recording.call.Calls;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Secrets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/** Turns one world's transcripts into histories, which hold no secret. */
final class Encoder {
  /** Waits are rounded down to this, so that another run of the job gives the same ones. */
  static final long WAIT_STEP_MICROS = 100_000;

  /** A shorter wait is left out, so that a quick command needs no move of a manual clock. */
  static final long LEAST_WAIT_MICROS = 200_000;

  private static final int LONGEST_SHOWN = 200;

  private final Calls calls;
  private final BiConsumer<Entry, String> warnings;

  /** A secret is in the recording in a form that cannot be masked. */
  static final class UnmaskedException extends IllegalStateException {
    UnmaskedException(String message) {
      super(message);
    }
  }

  Encoder(Calls calls, BiConsumer<Entry, String> warnings) {
    this.calls = calls;
    this.warnings = warnings;
  }

  /** Returns, in text, the call that an entry is or belongs to. */
  static String describe(Entry entry, Secrets secrets) {
    Call call = entry.opener == null ? entry.call : entry.opener.call;
    String text =
        call == null ? entry.kind.key() : call.kind().key() + " " + secrets.mask(call.text());
    return "`" + Bytes.toText(text.substring(0, Math.min(text.length(), LONGEST_SHOWN))) + "`";
  }

  List<Recording.History> encode(List<Transcript> transcripts) {
    Map<Transcript, Integer> places = new HashMap<>();
    List<Recording.History> histories = new ArrayList<>();
    for (Transcript each : transcripts) {
      places.put(each, histories.size());
      Transcript.Point origin = each.origin;
      histories.add(
          new Recording.History(
              origin == null ? Event.NONE : Objects.requireNonNull(places.get(origin.transcript())),
              origin == null ? 0 : entriesOf(origin.transcript(), origin.parts()).size(),
              each.guestImage,
              eventsOf(each)));
    }
    return histories;
  }

  private List<Event> eventsOf(Transcript transcript) {
    var masker = new Masker(calls, warnings);
    transcript
        .sharing
        .partners()
        .forEach(partner -> tellAll(masker, partner, partner.parts.size()));
    if (transcript.origin != null) {
      tellAll(masker, transcript.origin.transcript(), transcript.origin.parts());
    }
    List<Entry> entries = entriesOf(transcript, transcript.parts.size());
    masker.keepValuesWhole(entries);
    Map<Entry, Long> quiet = QuietSpells.after(entries, transcript.theEnd);
    Map<Entry, Integer> openers = new HashMap<>();
    Map<Integer, Long> anchors = new HashMap<>();
    List<Event> events = new ArrayList<>();
    long lastWrite = 0;
    for (Entry entry : entries) {
      if (entry.kind.opensExchange()) {
        openers.put(entry, events.size());
        anchors.put(events.size(), entry.atMicros);
      }
      int opener =
          entry.opener == null ? Event.NONE : Objects.requireNonNull(openers.get(entry.opener));
      long wait = 0;
      if (entry.kind.role() == Kind.Role.OUTPUT && entry.kind != Kind.DISK_USE) {
        long anchor = Math.max(lastWrite, anchors.getOrDefault(opener, 0L));
        long passed = entry.atMicros - anchor;
        wait = passed < LEAST_WAIT_MICROS ? 0 : passed - passed % WAIT_STEP_MICROS;
        anchors.put(opener, anchor + wait);
      } else if (entry.kind.changesMachine()) {
        lastWrite = entry.atMicros;
      }
      events.add(masker.eventOf(entry, opener, wait / 1000, quiet.getOrDefault(entry, 0L)));
    }
    return events;
  }

  private static void tellAll(Masker masker, Transcript transcript, int parts) {
    if (transcript.origin != null) {
      tellAll(masker, transcript.origin.transcript(), transcript.origin.parts());
    }
    entriesOf(transcript, parts).forEach(masker::tell);
  }

  private static List<Entry> entriesOf(Transcript transcript, int parts) {
    return transcript.parts.subList(0, parts).stream().flatMap(List::stream).toList();
  }
}
