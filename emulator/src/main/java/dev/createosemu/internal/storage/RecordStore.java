package dev.createosemu.internal.storage;

import com.fasterxml.jackson.databind.Module;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.ref.Reference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;

/**
 * Keeps one tree of immutable records in a folder, as JSON. Byte arrays and what is {@link
 * StoredOnce} are blobs of their own, and one that is known from an earlier write is not looked at
 * again. One thread uses it at a time.
 */
public final class RecordStore<T> {
  private final StateFolder folder;
  private final Class<T> type;
  private final Blobs blobs;
  private final ObjectMapper json;
  private final Map<Object, Hash> known = new WeakHashMap<>();

  /** Gives those that were read one identity, so that they share their heap as they did. */
  private final Map<List<Object>, Object> loaded = new HashMap<>();

  /** For each blob that is being read or written, those that it has named so far. */
  private final Deque<List<Hash>> references = new ArrayDeque<>();

  /**
   * The state that was last read or written, and its runs. They hold the keys of {@link #known}.
   */
  private List<Object> held = List.of();

  private List<Object> heldNext = new ArrayList<>();

  /** Checks the folder's files. The module is for the types that are no plain records. */
  public RecordStore(StateFolder folder, String runtime, Class<T> type, Module module) {
    this.folder = folder;
    this.type = type;
    try {
      this.blobs = new Blobs(folder, runtime);
    } catch (IOException e) {
      throw folder.refusal(
          "cannot be used (" + e + "); make room, or name a folder that this user can write");
    }
    this.json = RecordJson.mapper(this, module);
  }

  public String id() {
    return blobs.id();
  }

  /** Returns nothing for a state that has never been written. */
  public Optional<T> read() {
    String root = blobs.root().orElse(null);
    try {
      if (root == null) {
        return Optional.empty();
      }
      T state = type.cast(read(Hash.parse(root), type, bytes -> json.readValue(bytes, type)));
      held = List.of(state);
      return Optional.of(state);
    } catch (IOException | RuntimeException e) {
      throw folder.damage(String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    } finally {
      loaded.clear();
    }
  }

  /**
   * Replaces the state, or fails and leaves it as it was. A sweep frees what is no longer needed.
   */
  public void write(T state, boolean sweeps) throws IOException {
    try {
      commit(state, sweeps);
    } catch (IOException perhapsFull) {
      // The disk may be full of this folder's own garbage, and a sweep needs room too.
      if (!held.isEmpty()) {
        blobs.sweep();
      }
      commit(state, false);
    }
  }

  private void commit(T state, boolean sweeps) throws IOException {
    boolean isWritten = false;
    heldNext = new ArrayList<>(List.of(state));
    try {
      blobs.commit(write(state, () -> encode(state)), sweeps);
      isWritten = true;
    } finally {
      Reference.reachabilityFence(held);
      if (isWritten) {
        held = heldNext;
      } else {
        blobs.rollBack();
      }
    }
  }

  /** Jackson's {@code writeValueAsBytes} would hide the disk's error in one of its own. */
  private byte[] encode(T state) throws IOException {
    var bytes = new ByteArrayOutputStream();
    json.writeValue(bytes, state);
    return bytes.toByteArray();
  }

  interface Encoding {
    byte[] encode() throws IOException;
  }

  interface Decoding {
    Object decode(byte[] bytes) throws IOException;
  }

  void keepUntilNextWrite(Object key) {
    heldNext.add(key);
  }

  Hash write(Object value, Encoding encoding) throws IOException {
    // Put again, since the earlier key may be an equal record that is about to be collected.
    Hash hash = known.remove(value);
    if (hash == null || !blobs.has(hash)) {
      List<Hash> named = new ArrayList<>(0);
      references.push(named);
      try {
        hash = blobs.put(encoding.encode());
      } finally {
        references.pop();
      }
      blobs.noteReferences(hash, named);
    }
    noteUse(value, hash);
    return hash;
  }

  Object read(Hash hash, Object kind, Decoding decoding) throws IOException {
    Object value = loaded.get(List.of(hash, kind));
    if (value == null) {
      List<Hash> named = new ArrayList<>(0);
      references.push(named);
      try {
        value = decoding.decode(blobs.read(hash));
      } finally {
        references.pop();
      }
      blobs.noteReferences(hash, named);
      loaded.put(List.of(hash, kind), value);
    }
    noteUse(value, hash);
    return value;
  }

  private void noteUse(Object value, Hash hash) {
    known.put(value, hash);
    if (!references.isEmpty()) {
      references.element().add(hash);
    }
  }
}
