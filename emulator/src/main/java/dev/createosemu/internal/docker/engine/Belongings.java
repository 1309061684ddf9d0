package dev.createosemu.internal.docker.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The images and volumes of one world. Each is removed when its last user lets go. Thread-safe. */
public final class Belongings {
  private final Engine engine;
  private final Deque<Held> newestFirst = new ArrayDeque<>();

  public Belongings(Engine engine) {
    this.engine = engine;
  }

  /** Returns an image that is the user's, and so is never removed. */
  public Held borrowed(String id) {
    return new Held(id, List.of(), null);
  }

  /** The engine cannot remove an image before its children, so each holds its parent. */
  public synchronized Held image(String name, Held parent) {
    return add(new Held(name, List.of("image", "rm", name), parent.retain()));
  }

  public synchronized Held volume(String name) {
    return add(new Held(name, List.of("volume", "rm", "--force", name), null));
  }

  /** Blocks until all are gone. No container may be left. */
  public void removeAll() {
    List<Held> all;
    synchronized (this) {
      all = List.copyOf(newestFirst);
    }
    all.forEach(Held::remove);
  }

  private Held add(Held held) {
    newestFirst.push(held);
    return held;
  }

  /** One image or volume. It starts with one user. */
  public final class Held {
    private final String name;
    private final List<String> removal;
    private final @Nullable Held parent;
    private final AtomicInteger users = new AtomicInteger(1);
    private boolean removed;

    private Held(String name, List<String> removal, @Nullable Held parent) {
      this.name = name;
      this.removal = removal;
      this.parent = parent;
    }

    public String name() {
      return name;
    }

    public Held retain() {
      users.incrementAndGet();
      return this;
    }

    /** Returns false if its last user has already let go. */
    public boolean tryToRetain() {
      return users.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
    }

    /** Blocks while the engine removes it, if this was its last user. */
    public void release() {
      if (users.decrementAndGet() == 0 && !removal.isEmpty()) {
        remove();
        if (parent != null) {
          parent.release();
        }
      }
    }

    private synchronized void remove() {
      if (!removed) {
        removed = true;
        engine.attempt(removal.toArray(String[]::new));
        synchronized (Belongings.this) {
          newestFirst.remove(this);
        }
      }
    }
  }
}
