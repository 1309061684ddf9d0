package dev.createosemu.internal.control.stub;

import dev.createosemu.CommandStub;
import dev.createosemu.StubResponse;
import dev.createosemu.StubState;
import dev.createosemu.UrlStub;
import dev.createosemu.internal.config.StubWriter;
import dev.createosemu.internal.machine.CommandStubs;
import dev.createosemu.internal.machine.Gap;
import dev.createosemu.internal.platform.basics.LiveBudget;
import dev.createosemu.internal.resources.Footprint;
import dev.createosemu.internal.text.Bytes;
import dev.createosemu.internal.text.Secrets;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A world's stubs. Of several that would do, the newest answers. */
public final class Stubs implements CommandStubs {
  private static final int MOST_GAPS = 1000;
  private static final int LONGEST_GAP = 2000;
  private static final int LARGEST_GAP_COMMAND_BYTES = 4096;

  /** Its pattern, its last near miss, and its places in the lists. */
  private static final int STUB_BYTES = 1024;

  private final Set<AddedStub> oldestFirst = new LinkedHashSet<>();
  private final Deque<AddedCommand> commands = new ArrayDeque<>();
  private final Set<String> programs = new LinkedHashSet<>();
  private final Deque<AddedUrl> urls = new ArrayDeque<>();

  private final Map<String, Gap> gaps = new LinkedHashMap<>();
  private final AtomicReference<@Nullable AssertionError> failure = new AtomicReference<>();

  private final Consumer<String> onNewGap;
  private final LiveBudget live;
  private final Secrets secrets;

  /** The listener hears once of each thing that is not emulated. */
  public Stubs(Consumer<String> onNewGap, LiveBudget live, Secrets secrets) {
    this.secrets = secrets;
    this.live = live;
    this.onNewGap = onNewGap;
  }

  public void add(CommandStub stub) {
    admit(new AddedCommand(stub));
  }

  public void add(UrlStub stub) {
    admit(new AddedUrl(stub));
  }

  /** The stubs in a save, and what was not emulated. */
  public record Saved(List<AddedStub.Saved> oldestFirst, List<Gap> gaps) {}

  public Saved save() {
    return new Saved(oldestFirst.stream().map(AddedStub::save).toList(), gapsWithCommands());
  }

  /** Adds them after those that there are. */
  public void restore(Saved saved, boolean withThoseFromSettings) {
    saved.oldestFirst.stream()
        .filter(each -> withThoseFromSettings || !each.isFromSettings())
        .map(AddedStub::restore)
        .forEach(this::keep);
    saved.gaps.forEach(gap -> gaps.put(gap.what(), gap));
  }

  public void keepOnlyGapsOf(Saved saved) {
    gaps.keySet().retainAll(Set.copyOf(saved.gaps.stream().map(Gap::what).toList()));
  }

  /** Notes that all so far came from the settings. */
  public void markAsFromSettings() {
    oldestFirst.forEach(each -> each.isFromSettings = true);
  }

  public void remove(CommandStub stub) {

    Map<String, Object> declared = StubWriter.withoutLambda(stub).toMap();
    removeOne(
        commands,
        new AddedCommand(stub),
        each ->
            each.stub().handler().equals(stub.handler())
                && StubWriter.withoutLambda(each.stub()).toMap().equals(declared));
  }

  public void remove(UrlStub stub) {
    Map<String, Object> declared = StubWriter.url(stub).toMap();
    removeOne(
        urls, new AddedUrl(stub), each -> StubWriter.url(each.stub()).toMap().equals(declared));
  }

  /** Removes the one at that place among {@link #states}. */
  public void removeAt(int index) {
    forget(List.copyOf(oldestFirst).get(index));
  }

  private void admit(AddedStub added) {
    live.requireRoom(bytesOf(added));
    keep(added);
  }

  private void keep(AddedStub added) {
    live.note(added, bytesOf(added));
    oldestFirst.add(added);
    if (added instanceof AddedCommand command) {
      commands.push(command);
      programs.add(command.program());
    } else {
      urls.push((AddedUrl) added);
    }
  }

  private static long bytesOf(AddedStub added) {
    return STUB_BYTES
        + (added instanceof AddedCommand command
                ? StubWriter.withoutLambda(command.stub())
                : StubWriter.url(((AddedUrl) added).stub()))
            .heapBytes();
  }

  private void forget(AddedStub found) {
    commands.remove(found);
    urls.remove(found);
    oldestFirst.remove(found);
    live.release(found);
    programs.retainAll(Set.copyOf(commands.stream().map(AddedCommand::program).toList()));
  }

  public void clear() {
    oldestFirst.forEach(live::release);
    oldestFirst.clear();
    commands.clear();
    programs.clear();
    urls.clear();
  }

  public List<StubState> states() {
    return oldestFirst.stream()
        .map(AddedStub::state)
        .map(
            it ->
                new StubState(
                    secrets.maskText(it.description()),
                    it.uses(),
                    it.active(),
                    secrets.maskText(it.nearMiss())))
        .toList();
  }

  public List<String> gaps() {
    return List.copyOf(gaps.keySet());
  }

  public List<Gap> gapsWithCommands() {
    return List.copyOf(gaps.values());
  }

  public Optional<AssertionError> peekFailure() {
    return Optional.ofNullable(failure.get());
  }

  /** The only method that may be called from outside the world. */
  public Optional<AssertionError> takeFailure() {
    return Optional.ofNullable(failure.getAndSet(null));
  }

  @Override
  public void noteGap(Gap gap) {
    String masked = secrets.maskText(gap.what());
    String what = masked.substring(0, Math.min(masked.length(), LONGEST_GAP));
    if (gaps.size() < MOST_GAPS && !gaps.containsKey(what)) {
      boolean isSmall = Footprint.of(gap.command()) <= LARGEST_GAP_COMMAND_BYTES;
      gaps.put(
          what,
          new Gap(
              what, isSmall ? gap.command().stream().map(secrets::maskText).toList() : List.of()));
      onNewGap.accept(what);
    }
  }

  @Override
  public void noteFailure(AssertionError error) {
    failure.compareAndSet(null, error);
  }

  @Override
  public Set<String> programs() {
    return Collections.unmodifiableSet(programs);
  }

  @Override
  public List<String> urlPatterns() {
    return urls.stream().map(each -> each.stub().url()).toList();
  }

  @Override
  public @Nullable CommandStub find(Set<String> meant, List<String> arguments) {
    if (meant.isEmpty()) {
      return null;
    }
    List<String> args = arguments.stream().skip(1).map(Bytes::toText).toList();
    for (AddedCommand each : commands) {
      if (meant.contains(each.program()) && each.isActive() && each.fits(args)) {
        each.noteUse();
        return each.stub();
      }
    }
    // The real program may answer in its place, and then nobody asks why the stub did not.
    noteMiss(meant, arguments);
    return null;
  }

  @Override
  public String noteMiss(Set<String> meant, List<String> arguments) {
    List<String> words = arguments.stream().map(Bytes::toText).toList();
    List<String> args = words.subList(1, words.size());
    Optional<AddedCommand> ofProgram =
        commands.stream()
            .filter(each -> meant.contains(each.program()))
            .min(Comparator.comparingInt(each -> each.distanceTo(args)));
    if (ofProgram.isPresent()) {
      AddedCommand closest = ofProgram.get();
      return closest.noteMiss(AddedCommand.lineOf(words), closest.differenceTo(args));
    }
    return commands.stream()
        .filter(each -> each.resembles(words.get(0)) && each.fits(args))
        .findFirst()
        .map(each -> each.noteMiss(AddedCommand.lineOf(words), each.differenceTo(words.get(0))))
        .orElse("");
  }

  @Override
  public @Nullable StubResponse respond(String method, String url) {
    String text = Bytes.toText(url);
    for (AddedUrl each : urls) {
      if (each.isActive() && each.fits(method, text)) {
        each.noteUse();
        return each.stub().response();
      }
    }
    return null;
  }

  @Override
  public String noteMiss(String method, String url) {
    String text = Bytes.toText(url);
    return urls.stream()
        .filter(each -> each.resembles(text))
        .min(Comparator.comparingInt(each -> each.distanceTo(method, text)))
        .map(each -> each.noteMiss(method + " " + text, each.differenceTo(method, text)))
        .orElse("");
  }

  /** Of several that are alike, takes the newest that is not spent, or else the newest. */
  private <S extends AddedStub> void removeOne(Deque<S> among, S unwanted, Predicate<S> isAlike) {
    S found =
        among.stream()
            .filter(isAlike)
            .min(Comparator.comparing(each -> !each.isActive()))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "there is no such stub to remove: "
                            + unwanted.description()
                            + "; give it whole, as it was added"));
    forget(found);
  }
}
