package dev.createosemu.internal.recording.record;

import dev.createosemu.CommandStub;
import dev.createosemu.StubResponse;
import dev.createosemu.internal.machine.CommandStubs;
import dev.createosemu.internal.machine.Gap;
import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.Reachability;
import dev.createosemu.internal.recording.Event;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.call.Call;
import dev.createosemu.internal.recording.call.Calls;
import dev.createosemu.internal.resources.Traffic;
import dev.createosemu.internal.text.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.eclipse.jetty.server.Request;
import org.jspecify.annotations.Nullable;

/** Notes what a real machine asks of the world around it: of its host, and of the stubs. */
final class RecordingHypervisor implements Hypervisor, CommandStubs {
  private final Hypervisor host;
  private final Transcript transcript;
  private final Calls calls;
  private final CommandStubs stubs;
  private final List<RecordingJob> jobs = new ArrayList<>();
  private @Nullable Entry starting;

  RecordingHypervisor(Hypervisor host, Transcript transcript, Calls calls, CommandStubs stubs) {
    this.host = host;
    this.transcript = transcript;
    this.calls = calls;
    this.stubs = stubs;
  }

  /** Starts a job. A stub that is found meanwhile answers the job's own command. */
  <T> T starting(Entry run, RecordingJob job, Supplier<T> start) {
    jobs.add(job);
    starting = run;
    try {
      return start.get();
    } finally {
      starting = null;
    }
  }

  @Override
  public void changed() {
    jobs.removeIf(job -> !job.noteChanges());
    host.changed();
  }

  @Override
  public void request(Request request) {
    transcript.output(Kind.SELF, null, request.name());
    host.request(request);
  }

  @Override
  public void lost() {
    transcript.output(Kind.LOST, null, "");
    host.lost();
  }

  @Override
  public String address() {
    return host.address();
  }

  @Override
  public void noteTraffic(Traffic traffic) {
    transcript.noteTraffic(traffic);
  }

  @Override
  public Reachability reach(String name, int port, String serverName) {
    noteContact(name, port, serverName, null);
    return host.reach(name, port, serverName);
  }

  @Override
  public @Nullable Machine peer(String name, int port) {
    if (!(host.peer(name, port) instanceof RecordingMachine peer)) {
      return null;
    }
    noteContact(name, port, name, peer);
    return peer.real;
  }

  @Override
  public CommandStubs stubsAmong(CommandStubs all) {
    return this;
  }

  @Override
  public Set<String> programs() {
    return stubs.programs();
  }

  @Override
  public @Nullable CommandStub find(Set<String> programs, List<String> arguments) {
    CommandStub stub = stubs.find(programs, arguments);
    if (!programs.isEmpty()) {
      var entry = new Entry(calls.commandStub(arguments, stub), null);
      entry.results.putAll(Event.numbered(arguments));
      transcript.question(entry.with("programs", String.join("\n", new TreeSet<>(programs))));
      if (stub != null) {
        Objects.requireNonNullElse(starting, entry).with("answered_by_stub", true);
        if (stub.handler().isPresent()) {
          transcript.cannotReplay(
              entry, "its stub runs a lambda, which may act otherwise next time");
        }
      }
    }
    return stub;
  }

  @Override
  public List<String> urlPatterns() {
    return stubs.urlPatterns();
  }

  @Override
  public @Nullable StubResponse respond(String method, String url) {
    StubResponse response = stubs.respond(method, url);
    transcript.question(
        new Entry(calls.urlStub(method, url, response), null)
            .with("method", method)
            .with("url", url));
    return response;
  }

  @Override
  public String noteMiss(Set<String> programs, List<String> arguments) {
    return stubs.noteMiss(programs, arguments);
  }

  @Override
  public String noteMiss(String method, String url) {
    return stubs.noteMiss(method, url);
  }

  @Override
  public void noteGap(Gap gap) {
    transcript.output(Kind.UNEMULATED, null, Bytes.fromText(gap.what()));
    stubs.noteGap(gap);
  }

  @Override
  public void noteFailure(AssertionError failure) {
    stubs.noteFailure(failure);
  }

  private void noteContact(
      String name, int port, String serverName, @Nullable RecordingMachine peer) {
    Call call = calls.contact(host, name, port, serverName);
    if (peer != null) {
      transcript.sharing.join(peer.transcript.sharing);
    }
    if (transcript.isNewContact(call)) {
      var entry = new Entry(call, null).with("host", name).with("to", port);
      if (!serverName.equals(name)) {
        entry.with("as", serverName);
      }
      if (!stubs.urlPatterns().isEmpty()) {
        entry.with(
            "stubbed", Bytes.fromText(String.join("\n", new TreeSet<>(stubs.urlPatterns()))));
      }
      transcript.question(entry);
    }
  }
}
