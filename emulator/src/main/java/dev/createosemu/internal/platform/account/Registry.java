package dev.createosemu.internal.platform.account;

import dev.createosemu.internal.platform.basics.LiveBudget;
import dev.createosemu.internal.platform.basics.Refusal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The undeleted resources of one kind, by account. No look-up here crosses accounts. */
public final class Registry<T extends Registry.Entry> {
  private final Map<Account, Holdings<T>> byAccount = new HashMap<>();
  private final Predicate<String> isId;
  private final LiveBudget live;

  /**
   * Makes an empty registry.
   *
   * @param isId tells a reference that is looked up as an id from one that is a name
   */
  public Registry(LiveBudget live, Predicate<String> isId) {
    this.live = live;
    this.isId = isId;
  }

  /** A resource that an account owns. */
  public interface Entry {
    String id();

    String name();

    Instant createdAt();

    /** Returns what it takes on the heap. */
    long heapBytes();
  }

  /** Refuses an entry that the world has no room for. */
  public void add(Account owner, T entry) {
    live.admit(entry, entry.heapBytes());
    of(owner).byId.put(entry.id(), entry);
    of(owner).creations.add(entry.createdAt());
  }

  public void remove(Account owner, T entry) {
    of(owner).byId.remove(entry.id());
    live.release(entry);
  }

  public Optional<T> find(Account owner, String reference) {
    return isId.test(reference)
        ? Optional.ofNullable(of(owner).byId.get(reference))
        : named(owner, reference);
  }

  /** Refuses with the words that most routes have for a missing resource. */
  public T get(Account owner, String reference) {
    return find(owner, reference).orElseThrow(() -> Refusal.notFound("not found"));
  }

  public Optional<T> named(Account owner, String name) {
    return of(owner).byId.values().stream().filter(each -> each.name().equals(name)).findFirst();
  }

  public boolean anyAccountHas(Predicate<T> test) {
    return byAccount.values().stream().anyMatch(each -> each.byId.values().stream().anyMatch(test));
  }

  public List<T> oldestFirst(Account owner) {
    return List.copyOf(of(owner).byId.values());
  }

  public List<T> newestFirst(Account owner) {
    List<T> entries = new ArrayList<>(of(owner).byId.values());
    Collections.reverse(entries);
    return entries;
  }

  public int count(Account owner) {
    return of(owner).byId.size();
  }

  /** Counts those made in the last 24 hours, deleted ones too. */
  public int countOfLastDay(Account owner, Instant now) {
    return of(owner).creations.at(now);
  }

  /** A registry in a save, by user id. */
  public record Saved<S>(SortedMap<String, SavedHoldings<S>> byAccount) {
    public Stream<S> all() {
      return byAccount.values().stream().flatMap(each -> each.entries.stream());
    }
  }

  record SavedHoldings<S>(List<S> entries, List<DailyCount.Batch> creations) {}

  public <S> Saved<S> save(Function<T, S> saving) {
    SortedMap<String, SavedHoldings<S>> all = new TreeMap<>();
    byAccount.forEach(
        (owner, held) ->
            all.put(
                owner.userId(),
                new SavedHoldings<>(
                    held.byId.values().stream().map(saving).toList(), held.creations.save())));
    return new Saved<>(all);
  }

  public <S> void restore(
      Saved<S> saved, Function<String, Account> owners, BiFunction<Account, S, T> restoring) {
    saved.byAccount.forEach(
        (userId, held) -> {
          Account owner = owners.apply(userId);
          of(owner).creations.restore(held.creations);
          for (S each : held.entries) {
            T entry = restoring.apply(owner, each);
            live.note(entry, entry.heapBytes());
            of(owner).byId.put(entry.id(), entry);
          }
        });
  }

  private Holdings<T> of(Account owner) {
    return byAccount.computeIfAbsent(owner, unused -> new Holdings<>());
  }

  private static final class Holdings<T> {
    final Map<String, T> byId = new LinkedHashMap<>();
    final DailyCount creations = new DailyCount();
  }
}
