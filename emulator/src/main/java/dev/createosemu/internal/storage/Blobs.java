package dev.createosemu.internal.storage;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Bytes by their hash. A commit adds packs with the blobs that are new, and now and then moves what
 * is still needed out of packs that are mostly garbage. One thread uses it at a time.
 */
final class Blobs {
  private static final long FULL_PACK_BYTES = 32L << 20;
  private static final long SMALL_PACK_BYTES = 1 << 20;
  private static final int FEWEST_PACKS_BETWEEN_SWEEPS = 16;
  private static final int MOST_PACKS_BETWEEN_SWEEPS = 256;

  /** Moving more in one commit would hold up the next. */
  private static final long MOST_MOVED_BYTES = 32L << 20;

  private static final long FEWEST_MOVED_BYTES = 8 << 10;

  private final StateFolder folder;
  private final Map<Hash, PackFile.Place> committed = new HashMap<>();
  private final Map<Hash, PackFile.Place> added = new HashMap<>();
  private final List<Manifest.Pack> addedPacks = new ArrayList<>();

  /** The blobs that each names, of those that have been read or written. */
  private final Map<Hash, List<Hash>> references = new HashMap<>();

  private Manifest manifest;
  private @Nullable PackFile open;
  private long lastNumber;
  private long sweptAtNumber;
  private long bytesAtSweep;
  private @Nullable String sweptRoot;

  Blobs(StateFolder folder, String runtime) throws IOException {
    this.folder = folder;
    this.manifest = folder.open(runtime);
    for (Manifest.Pack pack : manifest.packs()) {
      committed.putAll(PackFile.scan(folder, pack));
      lastNumber = Math.max(lastNumber, pack.number());
    }
  }

  String id() {
    return manifest.id();
  }

  Optional<String> root() {
    return Optional.ofNullable(manifest.root());
  }

  boolean has(Hash hash) {
    return committed.containsKey(hash) || added.containsKey(hash);
  }

  byte[] read(Hash hash) throws IOException {
    PackFile.Place place = committed.get(hash);
    if (place == null) {
      throw new IOException("no pack holds " + hash);
    }
    try (var file = new RandomAccessFile(folder.pack(place.pack()).toFile(), "r")) {
      byte[] bytes = new byte[place.length()];
      file.seek(place.offset());
      file.readFully(bytes);
      return bytes;
    }
  }

  Hash put(byte[] bytes) throws IOException {
    Hash hash = Hash.of(bytes);
    if (!has(hash)) {
      append(hash, bytes);
    }
    return hash;
  }

  void noteReferences(Hash hash, List<Hash> named) {
    if (!named.isEmpty()) {
      references.put(hash, List.copyOf(named));
    }
  }

  /** Makes this the state. After a failure of this or of {@link #put}, call {@link #rollBack}. */
  void commit(Hash root, boolean sweepsNow) throws IOException {
    commit(root, sweepsNow, MOST_MOVED_BYTES);
  }

  private void commit(Hash root, boolean sweepsNow, long mostMoved) throws IOException {
    Set<Hash> live = sweepsNow || isSweepDue() ? reachableFrom(root) : null;
    List<Manifest.Pack> packs =
        new ArrayList<>(live == null ? manifest.packs() : packsLeftBySweep(live, mostMoved));
    finishPack();
    packs.addAll(addedPacks);
    var next =
        new Manifest(Manifest.VERSION, manifest.runtime(), manifest.id(), root.toString(), packs);
    folder.replace(next);
    manifest = next;
    committed.putAll(added);
    added.clear();
    addedPacks.clear();
    if (live != null) {
      committed.keySet().retainAll(live);
      references.keySet().retainAll(live);
      sweptAtNumber = lastNumber;
      bytesAtSweep = packedBytes();
      removeUnneededPacks();
    }
  }

  /** A sweep walks the whole state, so it waits until a fair part of that has been added. */
  private boolean isSweepDue() {
    long packs = lastNumber - sweptAtNumber;
    return packs >= MOST_PACKS_BETWEEN_SWEEPS
        || (packs >= FEWEST_PACKS_BETWEEN_SWEEPS
            && packedBytes() >= bytesAtSweep + Math.min(bytesAtSweep / 2, MOST_MOVED_BYTES));
  }

  private long packedBytes() {
    return manifest.packs().stream().mapToLong(Manifest.Pack::bytes).sum();
  }

  /**
   * Frees what the present state does not need, if there is room to. That state must have been read
   * or written.
   */
  void sweep() throws IOException {
    String root = manifest.root();
    try {
      if (root != null && !root.equals(sweptRoot)) {
        // Moving blobs needs room, so each round makes it for a larger one.
        for (long most = FEWEST_MOVED_BYTES; most <= MOST_MOVED_BYTES; most *= 8) {
          commit(Hash.parse(root), true, most);
        }
        sweptRoot = root;
      }
    } catch (IOException noRoom) {
      rollBack();
    }
  }

  private void removeUnneededPacks() {
    try {
      folder.removePacksOtherThan(manifest.packs());
    } catch (IOException leftToTheNextSweep) { // The commit stands.
    }
  }

  /** Gives back the room of all since the last commit. */
  void rollBack() throws IOException {
    added.clear();
    addedPacks.clear();
    PackFile unfinished = open;
    open = null;
    if (unfinished != null) {
      unfinished.close();
    }
    folder.removePacksOtherThan(manifest.packs());
    // Moving blobs needs room too, so the next commit does without.
    sweptAtNumber = lastNumber;
  }

  private void append(Hash hash, byte[] bytes) throws IOException {
    if (open == null) {
      open = new PackFile(folder, ++lastNumber);
    }
    added.put(hash, open.add(hash, bytes));
    if (open.size() >= FULL_PACK_BYTES) {
      finishPack();
    }
  }

  private void finishPack() throws IOException {
    if (open != null) {
      addedPacks.add(open.finish());
      open = null;
    }
  }

  private Set<Hash> reachableFrom(Hash root) {
    Set<Hash> live = new HashSet<>(Set.of(root));
    for (var toVisit = new ArrayDeque<>(live); !toVisit.isEmpty(); ) {
      references.getOrDefault(toVisit.pop(), List.of()).stream()
          .filter(live::add)
          .forEach(toVisit::push);
    }
    return live;
  }

  private List<Manifest.Pack> packsLeftBySweep(Set<Hash> live, long mostMoved) throws IOException {
    Map<Long, List<Map.Entry<Hash, PackFile.Place>>> byPack =
        committed.entrySet().stream()
            .filter(each -> live.contains(each.getKey()))
            .collect(Collectors.groupingBy(each -> each.getValue().pack()));
    List<Manifest.Pack> left = new ArrayList<>();
    long moved = 0;
    for (Manifest.Pack pack : manifest.packs()) {
      var needed = byPack.getOrDefault(pack.number(), List.of());
      long bytes =
          needed.stream()
              .mapToLong(each -> (long) PackFile.HEAD_BYTES + each.getValue().length())
              .sum();
      if (bytes > 0
          && (bytes > Math.max(SMALL_PACK_BYTES, pack.bytes() / 2) || moved + bytes > mostMoved)) {
        left.add(pack);
        continue;
      }
      moved += bytes;
      for (var each : needed) {
        append(each.getKey(), read(each.getKey()));
      }
    }
    return left;
  }
}
