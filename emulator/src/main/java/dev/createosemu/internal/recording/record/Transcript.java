package dev.createosemu.internal.recording.record;

import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.MachineSpec;
import dev.createosemu.internal.recording.Event;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.call.Call;
import dev.createosemu.internal.recording.call.Calls;
import dev.createosemu.internal.recording.call.Sharing;
import dev.createosemu.internal.resources.Meter;
import dev.createosemu.internal.resources.Traffic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One machine's history, while it is being made. It is used only inside the world. */
final class Transcript {
  /** How far back an id may begin that a new piece of output ends. */
  private static final int LONGEST_ID = 64;

  final Sharing<Transcript> sharing;
  final String guestImage;
  final @Nullable Point origin;

  /** Work on files takes its place as it is asked for, and fills it when it is done. */
  final List<List<Entry>> parts = new ArrayList<>();

  /** It has only a time, and is in no part. */
  final Entry theEnd = new Entry(Kind.LOST, null);

  private final RecordingBackend backend;
  private final Hypervisor host;
  private final Meter meter;
  private final Set<String> contactsSinceLastCall = new HashSet<>();
  private final Map<Entry, List<Entry>> exitsSinceLastCall = new HashMap<>();
  private @Nullable Entry growing;
  private String egress = "";
  private Traffic unreported = Traffic.NONE;
  private int runningJobs;
  private boolean ended;

  /** A moment in a transcript, from which another machine starts. */
  record Point(Transcript transcript, int parts, Sharing<Transcript> sharing) {}

  Transcript(RecordingBackend backend, MachineSpec spec, Hypervisor host, @Nullable Point origin) {
    this.backend = backend;
    this.host = host;
    this.meter = spec.meter();
    this.origin = origin;
    this.guestImage = Calls.guestImage(backend.context().settings(), spec.image());
    this.sharing = origin == null ? new Sharing<>(this) : origin.sharing.copyFor(this);
    this.egress = origin == null ? "" : origin.transcript.egress;
    backend.register(this);
  }

  Point now() {
    noteEgress();
    separate();
    return new Point(this, parts.size(), sharing.copyFor(this));
  }

  Entry call(Call call) {
    return call(call, null);
  }

  Entry call(Call call, @Nullable Entry opener) {
    var entry = new Entry(call, opener);
    fill(reserve(), entry);
    return entry;
  }

  /** Returns the place for calls that are made now, but are known only later. */
  List<Entry> reserve() {
    if (!parts.isEmpty()) {
      noteEgress();
    }
    separate();
    return newPart();
  }

  void fill(List<Entry> place, Entry entry) {
    stamp(entry);
    place.add(entry);
    if (entry.call != null) {
      sharing.note(entry.call, runningJobs > 0);
    }
  }

  void question(Entry entry) {
    noteEgress();
    growing = null;
    fill(newPart(), entry);
  }

  /** Whether the guest has not looked for this since the last call. A program may do so often. */
  boolean isNewContact(Call call) {
    return contactsSinceLastCall.add(call.key());
  }

  Entry output(Kind kind, @Nullable Entry opener, String data) {
    noteEgress();
    return append(kind, opener, data);
  }

  /** Adds to one of an exchange's streams. */
  void stream(Kind kind, Entry opener, String data) {
    noteEgress();
    if (!admits(opener, data)) {
      return;
    }
    Entry last = growing;
    if (last != null
        && last.kind == kind
        && opener.equals(last.opener)
        && backend.nowMicros() - last.atMicros < Encoder.WAIT_STEP_MICROS) {
      int from = Math.max(0, last.data.length() - LONGEST_ID);
      backend.calls().variables().noteOutput(last.data.append(data).substring(from));
      last.secretsKnown = backend.calls().secrets().count();
    } else {
      growing = append(kind, opener, data);
    }
  }

  /** Whether the recording has room for more of an exchange's output. */
  boolean admits(Entry opener, String data) {
    if (!opener.results.containsKey(Event.CANNOT_REPLAY) && !backend.admits(data.length())) {
      opener.with(Event.CANNOT_REPLAY, RecordingBackend.FULL);
      backend.warn(opener, RecordingBackend.FULL);
    }
    return !opener.results.containsKey(Event.CANNOT_REPLAY);
  }

  /** Replaces an exit that no call has followed: a job's last output races with its end. */
  Entry exit(Entry job, String status) {
    noteTrafficSoFar();
    List<Entry> earlier = exitsSinceLastCall.get(job);
    if (earlier != null
        && backend.nowMicros() - earlier.get(0).atMicros < Encoder.LEAST_WAIT_MICROS) {
      earlier.clear();
    }
    Entry exit = output(Kind.EXIT, job, status);
    if (!ended) {
      exitsSinceLastCall.put(job, parts.get(parts.size() - 1));
    }
    return exit;
  }

  /** Marks the point from which a replay cannot follow this machine. */
  void cannotReplay(Entry cause, String reason) {
    output(Kind.CANNOT_REPLAY, null, reason);
    backend.warn(cause, reason);
  }

  void countJobs(int change) {
    runningJobs += change;
  }

  void noteTraffic(Traffic traffic) {
    unreported = unreported.plus(traffic);
  }

  /** What a machine does as it is destroyed is no part of its history. */
  void end() {
    if (!ended && runningJobs > 0) {
      sharing.noteKilled();
    }
    if (!ended) {
      stamp(theEnd);
    }
    ended = true;
    separate();
  }

  void noteEgress() {
    String now = Calls.egressOf(host, meter);
    if (!now.equals(egress)) {
      egress = now;
      noteTrafficSoFar();
      call(backend.calls().plain(Kind.EGRESS, now));
    }
  }

  private void noteTrafficSoFar() {
    if (unreported.total() > 0) {
      append(Kind.TRAFFIC, null, unreported.egress() + " " + unreported.ingress());
      unreported = Traffic.NONE;
    }
  }

  private Entry append(Kind kind, @Nullable Entry opener, String data) {
    var entry = new Entry(kind, opener);
    entry.data.append(data);
    backend.calls().variables().noteOutput(data);
    growing = null;
    fill(newPart(), entry);
    return entry;
  }

  private List<Entry> newPart() {
    List<Entry> part = new ArrayList<>(1);
    if (!ended) {
      parts.add(part);
    }
    return part;
  }

  private void stamp(Entry entry) {
    entry.atMicros = backend.nowMicros();
    entry.atRealNanos = System.nanoTime();
    entry.secretsKnown = backend.calls().secrets().count();
    entry.shared = Sharing.concerns(entry.kind) ? sharing.others() : "";
  }

  private void separate() {
    growing = null;
    contactsSinceLastCall.clear();
    exitsSinceLastCall.clear();
  }
}
