package dev.createosemu.internal.recording.record;

import dev.createosemu.internal.machine.Backend;
import dev.createosemu.internal.machine.DiskImage;
import dev.createosemu.internal.machine.Hypervisor;
import dev.createosemu.internal.machine.Machine;
import dev.createosemu.internal.machine.MachineSpec;
import dev.createosemu.internal.machine.SharedFolder;
import dev.createosemu.internal.machine.StockImage;
import dev.createosemu.internal.recording.Recording;
import dev.createosemu.internal.recording.call.Calls;
import dev.createosemu.internal.recording.call.Sharing;
import io.javalin.http.Context;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps what crosses the interface of another back end, for one world. */
public final class RecordingBackend implements Backend {
  /** The most output and downloads that one recording holds. */
  static final long MOST_BYTES = 96 << 20;

  static final String FULL = "a recording holds at most 96 MiB of output and downloads";

  private final Backend real;
  private final Context context;
  private final Recorder recorder;
  private final Calls calls;
  private final List<Transcript> transcripts = new ArrayList<>();

  /** A disk of the real back end, and the history of the build that made it. */
  record Image(DiskImage real, Transcript.@Nullable Point build) implements DiskImage {
    @Override
    public long sizeBytes() {
      return real.sizeBytes();
    }

    @Override
    public void release() {
      real.release();
    }
  }

  record Folder(SharedFolder real, String name, Sharing<Transcript> sharing)
      implements SharedFolder {
    @Override
    public void discard() {
      real.discard();
    }
  }

  RecordingBackend(Backend real, Context context, Calls calls, Recorder recorder) {
    this.real = real;
    this.context = context;
    this.calls = calls;
    this.recorder = recorder;
  }

  @Override
  public DiskImage stock(StockImage image) {
    return new Image(real.stock(image), null);
  }

  @Override
  public Machine boot(MachineSpec spec, DiskImage root, Hypervisor host) {
    var image = (Image) root;
    var transcript = new Transcript(this, spec, host, image.build);
    transcript.call(calls.boot(spec, host));
    return new RecordingMachine(
        this, transcript, host, tapped -> real.boot(spec, image.real, tapped));
  }

  @Override
  public SharedFolder newFolder(SharedFolder.Kind kind, String name) {
    return new Folder(
        real.newFolder(kind, name), calls.folderName(kind, name), new Sharing<>(null));
  }

  @Override
  public boolean canStub(String program) {
    return real.canStub(program);
  }

  @Override
  public boolean runsInRealTime() {
    return real.runsInRealTime();
  }

  @Override
  public boolean isReady() {
    return real.isReady();
  }

  @Override
  public void close() {
    real.close();
    recorder.take(this);
  }

  /** Call it inside the world, or after its end. It fails if a secret cannot be masked. */
  List<Recording.History> histories() {
    return new Encoder(calls, this::warn).encode(transcripts);
  }

  Context context() {
    return context;
  }

  Calls calls() {
    return calls;
  }

  long nowMicros() {
    return context.clock().scheduler().nowMicros();
  }

  void register(Transcript transcript) {
    transcripts.add(transcript);
  }

  /** Counts bytes that are to be kept, unless they are too many. Any thread may ask. */
  boolean admits(long bytes) {
    return recorder.admits(bytes);
  }

  /** Tells the user of a call that cannot be replayed. Any thread may. */
  void warn(Entry cause, String reason) {
    recorder.say(
        Encoder.describe(cause, calls.secrets())
            + " cannot be replayed, because "
            + calls.secrets().maskText(reason));
  }
}
