package dev.createosemu.internal.recording.replay;

import dev.createosemu.CommandRun;
import dev.createosemu.CommandStub;
import dev.createosemu.internal.machine.CommandStubs;
import dev.createosemu.internal.machine.ExitStatus;
import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.recording.Event;
import dev.createosemu.internal.recording.Kind;
import dev.createosemu.internal.recording.call.Call;
import dev.createosemu.internal.recording.call.Calls;
import dev.createosemu.internal.recording.call.Sharing;
import dev.createosemu.internal.resources.Meter;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.time.Scheduler;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Does to the world around a replayed machine what the recorded guest did. */
final class ReplayGuest extends Guest {
  private final ReplayMachine machine;
  private final Meter meter;
  private final Calls calls;
  private final CommandStubs stubs;
  private long diskBytes;

  ReplayGuest(ReplayMachine machine, Meter meter) {
    this.machine = machine;
    this.meter = meter;
    this.calls = machine.backend.calls();
    this.stubs = machine.backend.context().stubs();
  }

  long diskBytes() {
    return diskBytes;
  }

  /** A recording cannot tell whether the guest would have met a stub that was not there. */
  void requireNoNewStubs(Collection<String> now, Player.Answer answer) {
    List<String> recorded = answer.get("stubbed").lines().toList();
    for (String each : now) {
      if (!recorded.contains(each)) {
        String name = calls.secrets().maskText(Bytes.toText(each));
        throw machine.player.depart(
            "this run has a stub for " + name + ", and the recording had none", answer.event());
      }
    }
  }

  @Override
  String egress() {
    return Calls.egressOf(machine.host, meter);
  }

  @Override
  boolean isBusy() {
    return machine.isBusy();
  }

  @Override
  void changed() {
    machine.host.changed();
  }

  @Override
  void ask(Kind question, Map<String, String> results) {
    switch (question) {
      case COMMAND_STUB -> askForCommand(results);
      case URL_STUB -> {
        String method = results.getOrDefault("method", "");
        String url = results.getOrDefault("url", "");
        play(
            calls.urlStub(method, url, stubs.respond(method, url)),
            machine.player.sharing,
            answer -> {});
      }
      default -> contact(results);
    }
  }

  @Override
  void accept(Kind kind, String text, Map<String, String> results) {
    Scheduler scheduler = machine.backend.scheduler();
    switch (kind) {
      case TRAFFIC -> {
        String[] bytes = text.split(" ", 2);
        meter.receive(Long.parseLong(bytes[1]));
        meter.send(Long.parseLong(bytes[0]));
      }
      case DISK_USE -> diskBytes = Long.parseLong(text);
      case UNEMULATED -> stubs.noteGap(Bytes.toText(text));
      case SELF -> scheduler.soon(() -> machine.host.request(Hypervisor.Request.valueOf(text)));
      case LOST -> scheduler.soon(machine.host::lost);
      default -> throw new IllegalStateException(kind + " is no output of a machine");
    }
  }

  @Override
  boolean fail(String message) {
    return false;
  }

  @Override
  boolean isDone() {
    return false;
  }

  private void askForCommand(Map<String, String> results) {
    List<String> words = Event.wordsIn(results);
    Set<String> programs = results.getOrDefault("programs", "").lines().collect(Collectors.toSet());
    CommandStub stub = stubs.find(programs, words);
    if (stub != null && results.containsKey("answered_by_stub")) {
      Instant now = machine.backend.scheduler().now();
      machine
          .commandLog()
          .add(words, "/", now, CommandRun.Answer.STUB)
          .ended(ExitStatus.of(stub.exitCode()));
    }
    play(calls.commandStub(words, stub), machine.player.sharing, answer -> {});
  }

  private void contact(Map<String, String> results) {
    String name = results.getOrDefault("host", "");
    int port = Integer.parseInt(results.getOrDefault("to", "0"));
    Machine other = Objects.requireNonNullElse(machine.host.peer(name, port), machine);
    play(
        calls.contact(machine.host, name, port, results.getOrDefault("as", name)),
        ((ReplayMachine) other).player.sharing,
        answer ->
            requireNoNewStubs(stubs.urlPatterns().stream().map(Bytes::fromText).toList(), answer));
  }

  private void play(Call call, Sharing<Player> partner, Consumer<Player.Answer> check) {
    Player player = machine.player;
    player.tell(
        this,
        false,
        () -> {
          check.accept(player.play(call, null, partner));
          player.noteAsked();
        });
  }
}
