package dev.createosemu.internal.docker;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.createosemu.Budget;
import dev.createosemu.Settings;
import dev.createosemu.internal.docker.agent.AgentLink;
import dev.createosemu.internal.docker.agent.Message;
import dev.createosemu.internal.docker.egress.GuestAuthorities;
import dev.createosemu.internal.docker.engine.Container;
import dev.createosemu.internal.docker.store.InStore;
import dev.createosemu.internal.docker.store.Root;
import dev.createosemu.internal.docker.store.RootImage;
import dev.createosemu.internal.docker.store.SavedRoot;
import dev.createosemu.internal.machine.BackendException;
import dev.createosemu.internal.machine.Errno;
import dev.createosemu.internal.machine.MachineSpec;
import dev.createosemu.internal.machine.StockImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * What a machine has on the engine: its container and its root. Its calls block, so they run on its
 * {@link WorkQueue}.
 */
final class MachineContainer {
  private static final AtomicInteger LAST_TURN = new AtomicInteger();

  private final DockerBackend backend;
  private final MachineSpec spec;
  private final AgentLink link;
  private final CompletableFuture<RootImage> origin;
  private volatile @Nullable Container container;
  private volatile @Nullable Root root;
  private @Nullable RootImage forked;
  private @Nullable SavedRoot restoredFrom;
  private boolean removed;

  /** It takes over one hold on the origin, once there is one. */
  MachineContainer(
      DockerBackend backend,
      MachineSpec spec,
      AgentLink link,
      CompletableFuture<RootImage> origin) {
    this.backend = backend;
    this.spec = spec;
    this.link = link;
    this.origin = origin;
  }

  /** Waits until the copy that it starts from has been taken. */
  RootImage origin() {
    return InStore.join(origin);
  }

  /** Copies its files as they are now. One whose boot has failed has none. */
  Optional<SavedRoot> save(boolean isRunning) {
    if (root == null) {
      return saveInPlace();
    }
    RootImage kept = keep(Root.Purpose.COPY_WITH_MEMORY, isRunning);
    try {
      return Optional.of(kept.save());
    } finally {
      kept.release();
    }
  }

  /** Does not block, so it gives nothing while the copy that it starts from is being taken. */
  Optional<SavedRoot> saveInPlace() {
    Root present = root;
    if (present != null) {
      return Optional.of(present.saveInPlace());
    }
    return origin.isDone() && !origin.isCompletedExceptionally()
        ? Optional.of(origin().save())
        : Optional.ofNullable(restoredFrom).map(saved -> saved.again(backend.runtime().keeper()));
  }

  /** What it stands on until its own root is ready. */
  void noteRestoredFrom(SavedRoot saved) {
    restoredFrom = saved;
  }

  /** Returns the memory that it uses, once it can run jobs. */
  long boot(AgentLink.Listener listener) {
    Settings settings = backend.context().settings();
    var kind =
        new Spares.Kind(
            origin().image().id(), spec.allocation(), settings.budget(Budget.PROCESSES));
    Container taken = backend.runtime().spares().take(kind);
    container = taken;
    taken.greeting().ifPresent(backend.runtime()::noteGreeting);
    taken.connect(link, listener);
    root = new Root(backend.store(), taken.name(), origin(), spec);

    Message boot =
        Message.of("boot", GuestAuthorities.pem(settings).getBytes(UTF_8))
            .with("cpus", spec.cpus())
            .with("turn", LAST_TURN.incrementAndGet())
            .with("memory", spec.allocation().memoryBytes());
    if (origin().isPristine()) {
      boot.with("directories", directoriesOf(spec.image()));
    }
    Message reply = link.ask(boot).join();
    if (reply.has("errno")) {
      throw new BackendException(
          "the sandbox did not boot: "
              + (reply.has("problem") ? reply.text("problem") : taken.remove()));
    }
    return reply.count("value");
  }

  /** Fails as its files would if it has none. */
  Root root() {
    return Optional.ofNullable(root).orElseThrow(Errno.EIO::exception);
  }

  /** Returns a hold on its files as they are now. The forks of one pause share it. */
  RootImage keep(Root.Purpose purpose, boolean isRunning) {
    if (!spec.runs()) {
      return origin().retain();
    }
    if (isRunning || purpose != Root.Purpose.COPY_WITH_MEMORY) {
      return freeze(purpose, isRunning);
    }
    if (forked == null) {
      forked = freeze(purpose, false);
    }
    return forked.retain();
  }

  /** Hears that its files may no longer be as the last fork found them. */
  void noteChange() {
    if (forked != null) {
      forked.release();
      forked = null;
    }
  }

  void remove() {
    if (!removed) {
      removed = true;
      Optional.ofNullable(container).ifPresent(backend.runtime().spares()::remove);
      Optional.ofNullable(root).ifPresent(Root::release);
      noteChange();
      if (!origin.isCompletedExceptionally()) {
        origin().release();
      }
    }
  }

  private RootImage freeze(Root.Purpose purpose, boolean isRunning) {
    if (isRunning) {
      link.send(Message.of("freeze"));
    }
    // The reply also shows that all earlier work on files is done.
    if (link.ask(Message.of("hide_shims")).join().has("errno")) {
      throw new BackendException("the container to copy from has gone");
    }
    try {
      return root().freeze(purpose);
    } finally {
      link.send(Message.of("show_shims"));
      if (isRunning) {
        link.send(Message.of("thaw"));
      }
    }
  }

  /** Returns those that the service's image has, since a user's own may lack them. */
  private static List<String> directoriesOf(StockImage image) {
    List<String> directories =
        new ArrayList<>(List.of("/root/.ssh", "/etc/createos/post-resume.d"));
    if (image != StockImage.DESKTOP) {
      directories.add("/etc/createos/pre-pause.d");
    }
    if (image == StockImage.DEVBOX || image == StockImage.NODE) {
      directories.add("/workspace");
    }
    return directories;
  }
}
