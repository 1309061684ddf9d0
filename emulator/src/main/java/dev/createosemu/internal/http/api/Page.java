package dev.createosemu.internal.http.api;

import dev.createosemu.internal.http.server.Query;
import java.util.List;
import java.util.function.Function;

/** One page of a list. A bad {@code limit} or {@code offset} is never refused, only replaced. */
public record Page<T>(List<T> data, Pagination pagination) {
  private static final int DEFAULT_LIMIT = 50;
  private static final int LARGEST_LIMIT = 500;

  /** The values that were applied. */
  public record Pagination(int total, int limit, long offset, int count) {}

  public static <S, T> Page<T> of(List<S> all, Query query, Function<S, T> view) {
    return of(all, query.integer("limit").orElse(0), query, view);
  }

  public static <S, T> Page<T> of(List<S> all, long asked, Query query, Function<S, T> view) {
    int limit = asked <= 0 ? DEFAULT_LIMIT : (int) Math.min(asked, LARGEST_LIMIT);
    long offset = Math.max(0, query.integer("offset").orElse(0));
    int from = (int) Math.min(offset, all.size());
    List<T> data =
        all.subList(from, Math.min(from + limit, all.size())).stream().map(view).toList();
    return new Page<>(data, new Pagination(all.size(), limit, offset, data.size()));
  }
}
