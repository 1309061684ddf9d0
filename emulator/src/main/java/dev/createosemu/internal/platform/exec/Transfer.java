package dev.createosemu.internal.platform.exec;

import dev.createosemu.internal.machine.GuestFiles;
import dev.createosemu.internal.platform.basics.Refusal;
import dev.createosemu.internal.platform.basics.Slots;
import dev.createosemu.internal.platform.sandbox.Connections;
import dev.createosemu.internal.platform.sandbox.Sandbox;
import dev.createosemu.internal.time.Pending;
import dev.createosemu.internal.time.WorldClock;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;

/** What an upload and a download share: a path in a sandbox, and one of its transfer slots. */
final class Transfer {
  final Sandbox sandbox;

  /** A byte string. */
  final String path;

  /** Ends when the slot is given back. */
  final Pending<Pending.Done> released = new Pending<>();

  private final WorldClock clock;
  private final Slots slots;
  private final Connections connections;
  private final Runnable stopListening;

  Transfer(WorldClock clock, Sandbox sandbox, String path, Slots slots, Runnable onCut) {
    this.clock = clock;
    this.sandbox = sandbox;
    this.path = path;
    this.slots = slots;
    this.connections = sandbox.connections();
    this.stopListening = connections.onCut(onCut);
    slots.take(sandbox.id());
  }

  /** Opens the file, and gives the slot back if that fails. */
  <T> Pending<T> begin(Function<GuestFiles, T> opening) {
    Pending<T> opened = sandbox.machine().withFiles(opening);
    opened.whenDone(
        () -> {
          if (opened.hasFailed()) {
            release();
          }
        });
    return opened;
  }

  /** Moves one chunk and meters it, unless the sandbox has stopped meanwhile. It blocks. */
  int move(IntSupplier chunk, IntConsumer metering) {
    return clock.complete(
        () -> {
          requireUncut();
          return sandbox
              .machine()
              .withFiles(files -> chunk.getAsInt())
              .handle(
                  moved -> {
                    requireUncut();
                    metering.accept(Math.max(0, moved.get()));
                    return moved.get();
                  });
        });
  }

  /** Closes the file, if the machine is still there, and blocks until that is done. */
  void end(Runnable closing) {
    clock.complete(
        () -> {
          release();
          return sandbox.status().isFinal()
              ? Pending.done()
              : sandbox
                  .machine()
                  .withFiles(
                      files -> {
                        closing.run();
                        return Pending.Done.DONE;
                      });
        });
  }

  private void requireUncut() {
    if (connections.areCut()) {
      throw Refusal.internalError();
    }
  }

  private void release() {
    slots.release(sandbox.id());
    stopListening.run();
    released.settle(() -> Pending.Done.DONE);
  }
}
