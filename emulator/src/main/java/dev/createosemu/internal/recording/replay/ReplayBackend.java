package dev.createosemu.internal.recording.replay;

import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.DiskImage;
import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.MachineSpec;
import dev.createosemu.internal.machine.MissException;
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.recording.Event;
import dev.createosemu.internal.recording.Recording;
import dev.createosemu.internal.recording.call.Calls;
import dev.createosemu.internal.recording.call.Placeholders;
import dev.createosemu.internal.recording.call.Sharing;
import dev.createosemu.internal.time.Scheduler;
import io.javalin.http.Context;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One world's machines, which give only what a real machine gave after the same history. */
public final class ReplayBackend implements Backend {
  /** How long, in real time, a call waits for one that was recorded before it. */
  public static final Duration PATIENCE = Duration.ofSeconds(2);

  private final Context context;
  private final Calls calls;
  private final Misses misses;
  private final List<Track> tracks;
  private final Duration patience;
  private final Consumer<String> notices;
  private final Set<Track> taken = new HashSet<>();
  private final Map<Track, List<Event>> unasked = new HashMap<>();
  private final Map<String, String> secretsByName = new HashMap<>();

  /** A stock image, or what a build has left. */
  record Image(long sizeBytes, Player.@Nullable Point build) implements DiskImage {
    @Override
    public void release() {}
  }

  record Folder(String name, Sharing<Player> sharing) implements SharedFolder {
    @Override
    public void discard() {}
  }

  public ReplayBackend(
      Recording recording, Context context, Duration patience, Consumer<String> notices) {
    this.context = context;
    this.calls = new Calls(context, recording.salt(), recording.varying());
    this.misses = new Misses(context.secrets());
    this.tracks = Track.allOf(recording);
    this.patience = patience;
    this.notices = notices;
  }

  @Override
  public DiskImage stock(StockImage image) {
    return new Image(0, null);
  }

  @Override
  public Machine boot(MachineSpec spec, DiskImage root, Hypervisor host) {
    return new ReplayMachine(this, spec, host, ((Image) root).build, calls.boot(spec, host));
  }

  @Override
  public SharedFolder newFolder(SharedFolder.Kind kind, String name) {
    return new Folder(calls.folderName(kind, name), new Sharing<>(null));
  }

  @Override
  public boolean canStub(String program) {
    return true;
  }

  /** As when it was recorded, the clock jumps for a process only if that waits on the clock. */
  @Override
  public boolean runsInRealTime() {
    return true;
  }

  /** Reports what was never asked for, unless this world had no use for the recording at all. */
  @Override
  public void close() {
    if (unasked.isEmpty()) {
      return;
    }
    List<Event> left =
        tracks.stream()
            .flatMap(
                track ->
                    unasked
                        .getOrDefault(track, track.events.subList(track.start, track.events.size()))
                        .stream())
            .filter(event -> event.kind().changesMachine())
            .toList();
    if (!left.isEmpty()) {
      notices.accept(
          "this run never asked for %s of the recorded steps, the first being %s"
              .formatted(left.size(), misses.line(left.get(0))));
    }
  }

  Context context() {
    return context;
  }

  Scheduler scheduler() {
    return context.clock().scheduler();
  }

  Calls calls() {
    return calls;
  }

  Misses misses() {
    return misses;
  }

  Set<Track> taken() {
    return taken;
  }

  /** Settings that name no guest image accept any, so that the file alone is enough to replay. */
  Stream<Track> tracksAt(int depth, String guestImage) {
    return tracks.stream()
        .filter(
            it -> it.depth == depth && (guestImage.isEmpty() || it.guestImage.equals(guestImage)));
  }

  /** Says why there is no track for a machine, if its guest image is the reason. */
  @Nullable String explainOtherImage(int depth, String guestImage) {
    return tracksAt(depth, guestImage).findAny().isPresent()
        ? null
        : tracksAt(depth, "")
            .findFirst()
            .map(it -> Misses.ofImage(guestImage, it.guestImage))
            .orElse(null);
  }

  Optional<String> secretNamed(String name) {
    if (name.startsWith(Placeholders.SECRET) && !secretsByName.containsKey(name)) {
      calls
          .secrets()
          .values()
          .forEach(it -> secretsByName.put(Placeholders.SECRET + calls.digests().of(it), it));
    }
    return Optional.ofNullable(secretsByName.get(name));
  }

  void report(MissException miss) {
    String message = String.valueOf(miss.getMessage());
    context.stubs().noteGap(message);
    context.stubs().noteFailure(new AssertionError(message));
  }

  void noteUnasked(Cursor cursor) {
    List<Event> left = cursor.unasked().mapToObj(cursor::event).toList();
    unasked.merge(cursor.track, left, (one, other) -> one.size() < other.size() ? one : other);
  }

  Duration patience() {
    return patience;
  }

  /** Runs a task inside the world, after a while of real time. */
  void afterPatience(Runnable task) {
    CompletableFuture.delayedExecutor(patience.toMillis(), TimeUnit.MILLISECONDS)
        .execute(() -> context.clock().report(task));
  }
}
